import { type Caller, forbidden, type SignInMethod } from '@countersign/contracts';
import { type Db, type Sql, sql } from '@countersign/database';
import { hashOf, newSecret } from '@countersign/service';
import { v7 as uuid } from 'uuid';

const HOUR_MS = 3_600_000;
const SIGN_IN_LIFETIME_MS = 30 * 24 * HOUR_MS;
/** Short, so that the identity provider is soon asked again. */
const SAML_LIFETIME_MS = 12 * HOUR_MS;

/** A link opens nothing by itself: it is exchanged for a sign-in. */
const PREFIXES = { api_key: 'csk', sign_in: 'cst', link: 'csl' };

/** It opens one organization, whatever others its holder belongs to. */
export interface Credential {
  id: string;
  userId: string;
  organizationId: string;
  expiresAt: string | null;
  method?: SignInMethod | null;
  deviceName?: string | null;
  /** It rests on the word of the organization's identity provider, directly or through a device's approval. */
  viaSaml?: boolean;
}

export type StoredCredential = Required<Credential> & { kind: keyof typeof PREFIXES; hash: string };

/** Stores the hash of a new secret, outside the log, and gives the secret. */
export async function storeCredential(
  db: Db,
  kind: keyof typeof PREFIXES,
  { id, userId, organizationId, expiresAt, method = null, deviceName = null, viaSaml = false }: Credential,
): Promise<string> {
  const secret = newSecret(PREFIXES[kind]);
  await db.run(sql`
    insert into credentials (id, kind, hash, user_id, organization_id, expires_at, method, device_name, via_saml)
    values (${id}, ${kind}, ${hashOf(secret)}, ${userId}, ${organizationId}, ${expiresAt},
            ${method}, ${deviceName}, ${viaSaml})`);
  return secret;
}

export type SignInTerms = Omit<Credential, 'id' | 'expiresAt'> & { method: SignInMethod };

export async function signIn(
  db: Db,
  terms: SignInTerms,
  now: string,
): Promise<{ id: string; secret: string; expiresAt: string }> {
  await endSignIns(db, sql`user_id = ${terms.userId} and expires_at <= ${now}`);
  const lifetime = terms.method === 'saml' ? SAML_LIFETIME_MS : SIGN_IN_LIFETIME_MS;
  const [id, expiresAt] = [uuid(), new Date(Date.parse(now) + lifetime).toISOString()];
  return { id, expiresAt, secret: await storeCredential(db, 'sign_in', { ...terms, id, expiresAt }) };
}

/** Unused links go too, since each would start a new one. */
export function endSignIns(db: Db, which: Sql): Promise<void> {
  return db.run(sql`delete from credentials where kind <> 'api_key' and ${which}`);
}

export function findCredential(db: Db, id: string): Promise<StoredCredential | undefined> {
  return db.row(sql`select * from credentials where id = ${id}`);
}

/** For what a person does to their own account, which no permission covers. */
export function assertWholeCredential({ access }: Caller): void {
  if (access.keyPermissions)
    throw forbidden('A narrowed API key cannot do this: sign in, or use a whole key.');
}
