import type { Db, RowOf } from '@countersign/database';
import type { Expression } from 'kysely';
import { UserTable } from '../../../people/user.table';
import { endSamlSignIns } from '../../credentials/credential.store';
import type { IdentityProvider } from './provider';
import { SamlProviderTable, SamlRequestTable } from './saml.tables';

/** `organization` is an id, or a subquery that gives one. */
export function providerOf(
  db: Db,
  organization: string | Expression<string>,
): Promise<IdentityProvider | undefined> {
  return db
    .selectFrom(SamlProviderTable, UserTable)
    .innerJoin('users', 'users.id', 'configuredById')
    .selectAll('saml_providers')
    .select('name as configuredByName')
    .where('organizationId', '=', organization)
    .executeTakeFirst();
}

export async function storeProvider(db: Db, provider: RowOf<typeof SamlProviderTable>): Promise<void> {
  await db.insertInto(SamlProviderTable).values(provider).execute();
}

/** Also ends the sign-ins that came through it. Says whether there was one. */
export async function deleteProvider(db: Db, organizationId: string): Promise<boolean> {
  await endSamlSignIns(db, organizationId);
  const { numDeletedRows } = await db
    .deleteFrom(SamlProviderTable)
    .where('organizationId', '=', organizationId)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

export async function storeSamlRequest(
  db: Db,
  request: RowOf<typeof SamlRequestTable>,
  now: string,
): Promise<void> {
  await db.deleteFrom(SamlRequestTable).where('expiresAt', '<=', now).execute();
  await db.insertInto(SamlRequestTable).values(request).execute();
}

/** Uses a request up, and says whether it was still waiting. */
export async function takeSamlRequest(
  db: Db,
  id: string,
  organizationId: string,
  now: string,
): Promise<boolean> {
  const { numDeletedRows } = await db
    .deleteFrom(SamlRequestTable)
    .where('id', '=', id)
    .where('organizationId', '=', organizationId)
    .where('expiresAt', '>', now)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}
