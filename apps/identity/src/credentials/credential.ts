import { type Db, sql } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { hashOf, newSecret } from './secret';

const SIGN_IN_LIFETIME_MS = 30 * 24 * 3_600_000;

export interface Credential {
  id: string;
  userId: string;
  organizationId: string;
  expiresAt: string | null;
}

/** Stores the hash of a new secret, outside the log, and gives the secret. */
export async function storeCredential(
  db: Db,
  prefix: string,
  { id, userId, organizationId, expiresAt }: Credential,
): Promise<string> {
  const secret = newSecret(prefix);
  await db.run(sql`
    insert into credentials (id, hash, user_id, organization_id, expires_at)
    values (${id}, ${hashOf(secret)}, ${userId}, ${organizationId}, ${expiresAt})`);
  return secret;
}

export function signIn(db: Db, userId: string, organizationId: string, now: string): Promise<string> {
  const expiresAt = new Date(Date.parse(now) + SIGN_IN_LIFETIME_MS).toISOString();
  return storeCredential(db, 'cst', { id: uuid(), userId, organizationId, expiresAt });
}
