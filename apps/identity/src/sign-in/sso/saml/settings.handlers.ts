import {
  GetSamlSettings,
  RemoveSamlProvider,
  type SamlSettings,
  SetSamlProvider,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { publicUrl } from '@countersign/service';
import { assertNotNarrowedKey } from '../../../access/policy/policy';
import { organizations, readOrganization } from '../../../organizations/organization.view';
import { credentialOf } from '../../credentials/credential.store';
import { assertNotExpiringKey, assertNotViaSaml } from '../../credentials/restrictions';
import { addressesOf } from './protocol';
import { certificatesIn, checkedSsoUrl } from './provider';
import { deleteProvider, providerOf, storeProvider } from './saml.store';

export class SamlSettingsHandlers {
  @Handles(GetSamlSettings)
  async get(_query: GetSamlSettings, { db, caller }: QueryContext): Promise<SamlSettings> {
    const { id, slug } = await readOrganization(db, caller.organizationId);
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
    assertNotNarrowedKey(caller);
    assertNotExpiringKey(credential, 'set an identity provider');
    assertNotViaSaml(credential, 'set an identity provider');
    const [ssoUrl, certificate] = [
      checkedSsoUrl(command.ssoUrl),
      certificatesIn(command.certificate).join(''),
    ];

    await deleteProvider(db, caller.organizationId);
    await storeProvider(db, {
      organizationId: caller.organizationId,
      entityId: command.entityId.trim(),
      ssoUrl,
      certificate,
      configuredById: caller.userId,
      configuredAt: events.now,
    });
    await events.change(organizations, caller.organizationId, () => [{ type: 'SamlProviderSet' }]);
    return this.get({}, context);
  }

  @Handles(RemoveSamlProvider)
  async remove(_command: RemoveSamlProvider, { events, db, caller }: CommandContext): Promise<boolean> {
    if (await deleteProvider(db, caller.organizationId))
      await events.change(organizations, caller.organizationId, () => [{ type: 'SamlProviderRemoved' }]);
    return true;
  }
}
