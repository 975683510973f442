import { nameConflict, type User } from '@countersign/contracts';
import { type Db, sql } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';

/** A plain row, not a stream: what identifies a person stays out of the log, so that it can be erased. */
export interface Account extends User {
  passwordHash: string | null;
}

export function findUserByEmail(db: Db, email: string): Promise<Account | undefined> {
  return db.row(sql`select id, name, email, password_hash from users where lower(email) = lower(${email})`);
}

export async function createUser(
  db: Db,
  { name, email, passwordHash }: Omit<Account, 'id'>,
): Promise<Account> {
  const account = await db.row<Account>(sql`
    insert into users (id, name, email, password_hash) values (${uuid()}, ${name}, ${email}, ${passwordHash})
    on conflict do nothing returning id, name, email, password_hash`);
  if (!account)
    throw nameConflict('An account with this address was made a moment ago; try again with its password.');
  return account;
}
