import {
  FinishSamlSignIn,
  GetSamlMetadata,
  type NewSession,
  notFound,
  type SamlRedirect,
  StartSamlSignIn,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import type { EventSession } from '@countersign/event-store';
import { hashOf, newSecret } from '@countersign/service';
import { memberAccountsAt } from '../../../access/members/member-accounts.view';
import { loadPolicy } from '../../../access/policy/policy.view';
import { organizationIdNamed, readOrganization } from '../../../organizations/organization.view';
import { organizationFor, startSession } from '../../sessions/session';
import { BEYOND_SSO_LIMIT, isWithinSsoLimit } from '../sso-limit';
import { metadataOf, SamlExchange, samlRefused } from './protocol';
import type { IdentityProvider } from './provider';
import { providerOf, storeSamlRequest, takeSamlRequest } from './saml.store';

const REQUEST_LIFETIME_MS = 10 * 60_000;

/** The id travels in the open, and only the browser that started knows the secret behind it. An XML id starts with no digit. */
const requestIdOf = (browserSecret: string): string => `_${hashOf(browserSecret)}`;

/** A provider names members of its own organization only. It makes no account, and proves no address. */
async function memberNamed(events: EventSession, provider: IdentityProvider, email: string): Promise<string> {
  const { db, now } = events;
  const { organizationId, configuredById } = provider;
  const [account] = await memberAccountsAt(db, email, organizationId);
  if (!account || !(await organizationFor(events, account.id, organizationId)))
    throw samlRefused(`${email.slice(0, 254)} has no role in this organization; ask for an invitation.`);
  const policy = await loadPolicy(db, organizationId, [account.id, configuredById]);
  if (!isWithinSsoLimit(policy, configuredById, account.id, now)) throw samlRefused(BEYOND_SSO_LIMIT);
  return account.id;
}

export class SamlSignInHandlers {
  @Handles(GetSamlMetadata)
  async metadata({ organizationId }: GetSamlMetadata, { db }: QueryContext): Promise<string> {
    return metadataOf((await readOrganization(db, organizationId)).id);
  }

  @Handles(StartSamlSignIn)
  async start({ orgSlug }: StartSamlSignIn, { events: { now }, db }: CommandContext): Promise<SamlRedirect> {
    const provider = await providerOf(db, organizationIdNamed(db, orgSlug));
    if (!provider) throw notFound('saml_provider', orgSlug);

    const browserSecret = newSecret('csr');
    const id = requestIdOf(browserSecret);
    const expiresAt = new Date(Date.parse(now) + REQUEST_LIFETIME_MS).toISOString();
    await storeSamlRequest(db, { id, organizationId: provider.organizationId, expiresAt }, now);
    return { url: await new SamlExchange(provider, id).redirectUrl(), browserSecret, expiresAt };
  }

  @Handles(FinishSamlSignIn)
  async finish(command: FinishSamlSignIn, { events, db }: CommandContext): Promise<NewSession> {
    const { organizationId, samlResponse, browserSecret = '', deviceName } = command;
    const provider = await providerOf(db, organizationId);
    if (!provider) throw notFound('saml_provider', organizationId);

    // Each assertion answers one request, so using the request up is what stops a replay.
    const id = requestIdOf(browserSecret);
    if (!(await takeSamlRequest(db, id, organizationId, events.now)))
      throw samlRefused('This browser has no sign-in under way; start it from the sign-in page.');
    const email = await new SamlExchange(provider, id).emailIn(samlResponse);

    // Strangers get this far only with a good signature, so they cannot hold up the organization's commands.
    await db.lock(provider.organizationId);
    if ((await providerOf(db, organizationId))?.configuredAt !== provider.configuredAt)
      throw samlRefused('The identity provider has just been changed; start the sign-in again.');
    const userId = await memberNamed(events, provider, email);
    return startSession(events, { userId, organizationId, method: 'saml', viaSaml: true, deviceName });
  }
}
