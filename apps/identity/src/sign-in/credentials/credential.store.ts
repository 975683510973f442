import { type Caller, unauthenticated } from '@countersign/contracts';
import type { Db, Tables } from '@countersign/database';
import { hashOf, newSecret } from '@countersign/service';
import type { DeleteQueryBuilder, DeleteResult } from 'kysely';
import { v7 as uuid } from 'uuid';
import {
  type Credential,
  type CredentialKind,
  type NewSignIn,
  signInExpiry,
  type StoredCredential,
} from './credential';
import { CredentialTable } from './credential.table';

const PREFIXES: Record<CredentialKind, string> = { api_key: 'csk', sign_in: 'cst', link: 'csl' };

/** Stores the hash of a new secret, outside the log, and gives the secret. */
export async function storeCredential(
  db: Db,
  kind: CredentialKind,
  { id, userId, organizationId, expiresAt, method = null, deviceName = null, viaSaml = false }: Credential,
): Promise<string> {
  const secret = newSecret(PREFIXES[kind]);
  await db
    .insertInto(CredentialTable)
    .values({
      id,
      kind,
      hash: hashOf(secret),
      userId,
      organizationId,
      expiresAt,
      method,
      deviceName,
      viaSaml,
    })
    .execute();
  return secret;
}

export function findCredential(db: Db, id: string): Promise<StoredCredential | undefined> {
  return db.selectFrom(CredentialTable).selectAll().where('id', '=', id).executeTakeFirst();
}

export async function credentialOf(
  db: Db,
  { credentialId }: Pick<Caller, 'credentialId'>,
): Promise<StoredCredential> {
  const credential = await findCredential(db, credentialId);
  if (!credential) throw unauthenticated('This sign-in has ended.');
  return credential;
}

export async function recordUse(db: Db, id: string, now: string): Promise<void> {
  await db.updateTable(CredentialTable).set({ lastUsedAt: now }).where('id', '=', id).execute();
}

export async function storeSignIn(
  db: Db,
  signIn: NewSignIn,
  now: string,
): Promise<{ id: string; secret: string; expiresAt: string }> {
  await signInsToEnd(db).where('userId', '=', signIn.userId).where('expiresAt', '<=', now).execute();
  const [id, expiresAt] = [uuid(), signInExpiry(signIn.method, now)];
  return { id, expiresAt, secret: await storeCredential(db, 'sign_in', { ...signIn, id, expiresAt }) };
}

/** Unused links go too, since each would start a new one. */
function signInsToEnd(
  db: Db,
): DeleteQueryBuilder<Tables<typeof CredentialTable>, 'credentials', DeleteResult> {
  return db.deleteFrom(CredentialTable).where('kind', '<>', 'api_key');
}

/** In every organization. */
export async function endSignInsOf(db: Db, userId: string, exceptId?: string): Promise<void> {
  const theirs = signInsToEnd(db).where('userId', '=', userId);
  await (exceptId ? theirs.where('id', '<>', exceptId) : theirs).execute();
}

export async function endMemberSignIns(db: Db, organizationId: string, userId: string): Promise<void> {
  await signInsToEnd(db).where('organizationId', '=', organizationId).where('userId', '=', userId).execute();
}

export async function endSamlSignIns(db: Db, organizationId: string): Promise<void> {
  await signInsToEnd(db).where('organizationId', '=', organizationId).where('viaSaml', '=', true).execute();
}
