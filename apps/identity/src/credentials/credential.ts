import { type Caller, forbidden } from '@countersign/contracts';
import { type Db, sql } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { hashOf, newSecret } from './secret';

const SIGN_IN_LIFETIME_MS = 30 * 24 * 3_600_000;
const PREFIXES = { api_key: 'csk', sign_in: 'cst' };

/** It opens one organization, whatever others its holder belongs to. */
export interface Credential {
  id: string;
  userId: string;
  organizationId: string;
  expiresAt: string | null;
}

/** Stores the hash of a new secret, outside the log, and gives the secret. */
export async function storeCredential(
  db: Db,
  kind: keyof typeof PREFIXES,
  { id, userId, organizationId, expiresAt }: Credential,
): Promise<string> {
  const secret = newSecret(PREFIXES[kind]);
  await db.run(sql`
    insert into credentials (id, kind, hash, user_id, organization_id, expires_at)
    values (${id}, ${kind}, ${hashOf(secret)}, ${userId}, ${organizationId}, ${expiresAt})`);
  return secret;
}

export function signIn(db: Db, userId: string, organizationId: string, now: string): Promise<string> {
  const expiresAt = new Date(Date.parse(now) + SIGN_IN_LIFETIME_MS).toISOString();
  return storeCredential(db, 'sign_in', { id: uuid(), userId, organizationId, expiresAt });
}

/** For what a person does to their own account, which no permission covers. */
export function assertWholeCredential({ access }: Caller): void {
  if (access.keyPermissions)
    throw forbidden('A narrowed API key cannot do this: sign in, or use a whole key.');
}
