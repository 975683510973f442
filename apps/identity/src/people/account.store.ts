import type { User } from '@countersign/contracts';
import { anyId, type Db, sql } from '@countersign/database';
import type { Expression } from 'kysely';
import { v7 as uuid } from 'uuid';
import type { Account } from './account';
import { UserTable } from './user.table';

/** Bounds the password hashing that one request can cause. */
const MAX_ACCOUNTS_TRIED = 10;

/** Addresses are compared whatever their case. */
export const isAddress = (column: Expression<string>, email: string): Expression<boolean> =>
  sql<boolean>`lower(${column}) = lower(${email})`;

/** Proven addresses come first. `among` is a subquery of user ids. */
export function accountsAt(db: Db, email: string, among?: Expression<string>): Promise<Account[]> {
  const accounts = db
    .selectFrom(UserTable)
    .selectAll()
    .where((eb) => isAddress(eb.ref('email'), email))
    .orderBy('isVerified', 'desc')
    .orderBy('id')
    .limit(MAX_ACCOUNTS_TRIED);
  return (among ? accounts.where('id', 'in', among) : accounts).execute();
}

export function accountOf(db: Db, id: string): Promise<Account> {
  return db.selectFrom(UserTable).selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

export function findAccounts(db: Db, person: { userId: string } | { email: string }): Promise<User[]> {
  return db
    .selectFrom(UserTable)
    .select(['id', 'name', 'email'])
    .where((eb) =>
      'userId' in person ? eb('id', '=', person.userId) : isAddress(eb.ref('email'), person.email),
    )
    .execute();
}

export async function createAccount(db: Db, details: Omit<Account, 'id'>): Promise<Account> {
  const account = { ...details, id: uuid() };
  await db.insertInto(UserTable).values(account).execute();
  return account;
}

export async function updateAccount(
  db: Db,
  id: string,
  changes: Partial<Omit<Account, 'id'>>,
): Promise<void> {
  await db.updateTable(UserTable).set(changes).where('id', '=', id).execute();
}

/** Until the transaction ends. With `share`, others may lock it likewise, and nobody can change it. */
export function lockAccount(db: Db, id: string, mode: 'share' | 'update'): Promise<Account | undefined> {
  const account = db.selectFrom(UserTable).selectAll().where('id', '=', id);
  return (mode === 'share' ? account.forShare() : account.forUpdate()).executeTakeFirst();
}

export async function anonymizeAccounts(db: Db, ids: string[]): Promise<void> {
  await db
    .updateTable(UserTable)
    .set((eb) => ({
      name: 'Erased person',
      email: sql<string>`${eb.ref('id')} || '@erased.invalid'`,
      passwordHash: null,
      isVerified: false,
    }))
    .where('id', '=', anyId(ids))
    .execute();
}
