import type { View } from '@countersign/access';
import { type Db, sql } from '@countersign/database';
import type { CompiledQuery } from 'kysely';
import { ApiKeyTable } from '../api-keys/api-key.table';
import { CredentialTable } from '../credentials/credential.table';
import { SamlProviderTable } from '../sso/saml/saml.tables';
import type { CredentialHolder } from './caller';

type LookUpBy = 'id' | 'hash';

/** Its parameters are the credential's id or hash, and the time. */
function holderQuery(db: Db, by: LookUpBy): CompiledQuery<CredentialHolder> {
  const [value, now] = [sql<string>`$1`, sql<string>`$2`];
  return db
    .selectFrom(CredentialTable, ApiKeyTable, SamlProviderTable)
    .leftJoin('api_keys', 'api_keys.id', 'credentials.id')
    .select((eb) => [
      'credentials.id as credentialId',
      'credentials.userId',
      'credentials.organizationId',
      'lastUsedAt',
      'permissions as keyPermissions',
      eb.fn.coalesce('view', sql.lit<View>('working')).as('keyView'),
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
      eb('kind', '=', sql.lit('sign_in')).or(eb('api_keys.id', 'is not', null).and('revokedAt', 'is', null)),
    )
    .compile();
}

/** Every request makes this look-up, and building its query each time would cost about 0.2 ms. */
const compiled: Partial<Record<LookUpBy, CompiledQuery<CredentialHolder>>> = {};

/** The holder of a sign-in or an API key that has neither expired nor been revoked. */
export async function findHolder(
  db: Db,
  by: LookUpBy,
  value: string,
  now: string,
): Promise<CredentialHolder | undefined> {
  const query = (compiled[by] ??= holderQuery(db, by));
  const { rows } = await db.tables().executeQuery<CredentialHolder>({ ...query, parameters: [value, now] });
  return rows[0];
}
