import type { Db } from '@countersign/database';
import { ApiKeyTable } from '../api-keys/api-key.table';
import { CredentialTable } from '../credentials/credential.table';
import { SamlProviderTable } from '../sso/saml/saml.tables';
import type { CredentialHolder } from './caller';

/** The holder of a sign-in or an API key that has neither expired nor been revoked. Every request asks this. */
export function findHolder(
  db: Db,
  by: 'id' | 'hash',
  value: string,
  now: string,
): Promise<CredentialHolder | undefined> {
  return db
    .selectFrom(CredentialTable, ApiKeyTable, SamlProviderTable)
    .leftJoin('api_keys', 'api_keys.id', 'credentials.id')
    .select((eb) => [
      'credentials.id as credentialId',
      'credentials.userId',
      'credentials.organizationId',
      'lastUsedAt',
      'permissions as keyPermissions',
      eb
        .selectFrom('saml_providers')
        .select('configuredById')
        .where('viaSaml', '=', eb.lit(true))
        .whereRef('saml_providers.organizationId', '=', 'credentials.organizationId')
        .as('ssoConfigurerId'),
    ])
    .where(`credentials.${by}`, '=', value)
    .where((eb) => eb('credentials.expiresAt', 'is', null).or('credentials.expiresAt', '>', now))
    .where((eb) =>
      eb('kind', '=', 'sign_in').or(eb('api_keys.id', 'is not', null).and('revokedAt', 'is', null)),
    )
    .executeTakeFirst();
}
