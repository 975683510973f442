import {
  GetSamlSettings,
  RemoveSamlProvider,
  type SamlSettings,
  SetSamlProvider,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { publicUrl } from '@countersign/service';
import { assertWholeCredential, endSignIns } from '../credentials/credential';
import { assertNotExpiringKey, assertNotViaSaml, credentialOf } from '../credentials/restrictions';
import { loadDirectory } from '../../access/directory/load-directory';
import { organizations } from '../../organizations/organization';
import { addressesOf } from './protocol';
import { certificatesIn, checkedSsoUrl, providerOf } from './provider';

/** Ends all that rests on the provider's word, and says whether there was one. */
async function forgetProvider(db: Db, organizationId: string): Promise<boolean> {
  const ours = sql`organization_id = ${organizationId}`;
  await endSignIns(db, sql`${ours} and via_saml`);
  return !!(await db.row(sql`delete from saml_providers where ${ours} returning organization_id`));
}

export class SamlSettingsHandlers {
  @Handles(GetSamlSettings)
  async get(_query: GetSamlSettings, { db, caller }: QueryContext): Promise<SamlSettings> {
    const { id, slug } = (await loadDirectory(db, caller.organizationId, [])).organization;
    return {
      provider: (await providerOf(db, id)) ?? null,
      ...addressesOf(id),
      startUrl: `${publicUrl()}/auth/saml/${slug}/start`,
    };
  }

  /** The provider can sign in as the caller, so this takes a credential with all of the caller's access, for good. */
  @Handles(SetSamlProvider)
  async set(command: SetSamlProvider, context: CommandContext): Promise<SamlSettings> {
    const { events, db, caller } = context;
    const credential = await credentialOf(db, caller);
    assertWholeCredential(caller);
    assertNotExpiringKey(credential, 'set an identity provider');
    assertNotViaSaml(credential, 'set an identity provider');
    const [ssoUrl, certificate] = [
      checkedSsoUrl(command.ssoUrl),
      certificatesIn(command.certificate).join(''),
    ];

    await forgetProvider(db, caller.organizationId);
    await db.run(sql`
      insert into saml_providers (organization_id, entity_id, sso_url, certificate, configured_by_id, configured_at)
      values (${caller.organizationId}, ${command.entityId.trim()}, ${ssoUrl}, ${certificate}, ${caller.userId}, ${events.now})`);
    await events.change(organizations, caller.organizationId, () => [{ type: 'SamlProviderSet' }]);
    return this.get({}, context);
  }

  @Handles(RemoveSamlProvider)
  async remove(_command: RemoveSamlProvider, { events, db, caller }: CommandContext): Promise<boolean> {
    if (await forgetProvider(db, caller.organizationId))
      await events.change(organizations, caller.organizationId, () => [{ type: 'SamlProviderRemoved' }]);
    return true;
  }
}
