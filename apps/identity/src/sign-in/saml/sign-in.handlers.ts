import {
  FinishSamlSignIn,
  GetSamlMetadata,
  type NewSession,
  notFound,
  type SamlRedirect,
  StartSamlSignIn,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import type { EventSession } from '@countersign/event-store';
import { hashOf, newSecret } from '@countersign/service';
import { loadDirectory } from '../../access/directory/load-directory';
import { isMemberOf, isNamed, organizationFor, startSession } from '../sessions/session';
import { accountsAt } from '../../people/user';
import { Exchange, metadataOf, samlRefused } from './protocol';
import { type Provider, providerOf } from './provider';
import { NOT_VOUCHED_FOR, vouchesFor } from './vouching';

const REQUEST_LIFETIME_MS = 10 * 60_000;

/** The id travels in the open, and only the browser that started knows the secret behind it. An XML id starts with no digit. */
const requestIdOf = (browserSecret: string): string => `_${hashOf(browserSecret)}`;

/** A provider names members of its own organization only. It makes no account, and proves no address. */
async function memberNamed(events: EventSession, provider: Provider, email: string): Promise<string> {
  const { db, now } = events;
  const { organizationId, configuredById } = provider;
  const [account] = await accountsAt(db, email, isMemberOf(organizationId));
  if (!account || !(await organizationFor(events, account.id, organizationId)))
    throw samlRefused(`${email.slice(0, 254)} has no role in this organization; ask for an invitation.`);
  const directory = await loadDirectory(db, organizationId, [account.id, configuredById]);
  if (!vouchesFor(directory, configuredById, account.id, now)) throw samlRefused(NOT_VOUCHED_FOR);
  return account.id;
}

export class SamlSignInHandlers {
  @Handles(GetSamlMetadata)
  async metadata({ organizationId }: GetSamlMetadata, { db }: QueryContext): Promise<string> {
    return metadataOf((await loadDirectory(db, organizationId, [])).organization.id);
  }

  @Handles(StartSamlSignIn)
  async start({ orgSlug }: StartSamlSignIn, { events: { now }, db }: CommandContext): Promise<SamlRedirect> {
    const organization = await db.row<{ id: string }>(
      sql`select id from organizations where ${isNamed(orgSlug)}`,
    );
    const provider = organization && (await providerOf(db, organization.id));
    if (!provider) throw notFound('saml_provider', orgSlug);

    const browserSecret = newSecret('csr');
    const id = requestIdOf(browserSecret);
    const expiresAt = new Date(Date.parse(now) + REQUEST_LIFETIME_MS).toISOString();
    await db.run(sql`delete from saml_requests where expires_at <= ${now}`);
    await db.run(sql`
      insert into saml_requests (id, organization_id, expires_at) values (${id}, ${provider.organizationId}, ${expiresAt})`);
    return { url: await new Exchange(provider, id).redirectUrl(), browserSecret, expiresAt };
  }

  @Handles(FinishSamlSignIn)
  async finish(command: FinishSamlSignIn, { events, db }: CommandContext): Promise<NewSession> {
    const { organizationId, samlResponse, browserSecret = '', deviceName } = command;
    const provider = await providerOf(db, organizationId);
    if (!provider) throw notFound('saml_provider', organizationId);

    // Each assertion answers one request, so using the request up is what stops a replay.
    const id = requestIdOf(browserSecret);
    const request = await db.row(sql`
      delete from saml_requests where id = ${id} and organization_id = ${organizationId} and expires_at > ${events.now}
      returning id`);
    if (!request) throw samlRefused('This browser has no sign-in under way; start it from the sign-in page.');
    const email = await new Exchange(provider, id).emailIn(samlResponse);

    // Strangers get this far only with a good signature, so they cannot hold up the organization's commands.
    await db.lock(provider.organizationId);
    if ((await providerOf(db, organizationId))?.configuredAt !== provider.configuredAt)
      throw samlRefused('The identity provider has just been changed; start the sign-in again.');
    const userId = await memberNamed(events, provider, email);
    return startSession(events, { userId, organizationId, method: 'saml', viaSaml: true, deviceName });
  }
}
