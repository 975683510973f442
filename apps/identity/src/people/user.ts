import type { User } from '@countersign/contracts';
import { type Db, type Sql, sql } from '@countersign/database';
import { v7 as uuid } from 'uuid';
import type { Credential } from '../sign-in/credentials/credential';

/** Bounds the password hashing that one request can cause. */
const MAX_ACCOUNTS_TRIED = 10;

/**
 * A plain row, not a stream: what identifies a person stays out of the log, so that it can be erased.
 *
 * An address alone never selects an account, since whoever holds an invitation's link can make one under any address.
 * Several accounts may share an address; only a password or a credential says which one a person has.
 */
export interface Account extends User {
  passwordHash: string | null;
  /** The operator named the address, or its holder used a link that was mailed to it. */
  isVerified: boolean;
}

export function accountsAt(db: Db, email: string, among: Sql = sql`true`): Promise<Account[]> {
  return db.rows(sql`
    select * from users where lower(email) = lower(${email}) and ${among}
    order by is_verified desc, id limit ${MAX_ACCOUNTS_TRIED}`);
}

export async function accountOf(db: Db, id: string): Promise<Account> {
  return (await db.row<Account>(sql`select * from users where id = ${id}`)) as Account;
}

export async function createAccount(db: Db, account: Omit<Account, 'id'>): Promise<Account> {
  const { name, email, passwordHash, isVerified } = account;
  const id = uuid();
  await db.run(sql`
    insert into users (id, name, email, password_hash, is_verified)
    values (${id}, ${name}, ${email}, ${passwordHash}, ${isVerified})`);
  return { ...account, id };
}

export const needsCurrentPassword = ({ passwordHash }: Account, { method }: Credential): boolean =>
  passwordHash !== null && method !== 'reset';

export const userOf = ({ id, name, email }: Account): User => ({ id, name, email });

/** Present and former members. */
export function usersOf(db: Db, organizationId: string, ids: string[]): Promise<User[]> {
  return db.rows(sql`
    select users.id, name, email from users join members on user_id = users.id
    where organization_id = ${organizationId} and user_id = any(${ids}::uuid[])`);
}

export async function namesOf(db: Db, organizationId: string, ids: string[]): Promise<Map<string, string>> {
  return new Map((await usersOf(db, organizationId, ids)).map(({ id, name }) => [id, name]));
}
