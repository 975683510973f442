import type { ListMembers, Member, OrganizationName, Page, User } from '@countersign/contracts';
import { anyId, type Db, paginate, sql, type Tables } from '@countersign/database';
import type { SelectQueryBuilder } from 'kysely';
import { OrganizationTable } from '../../organizations/organization.table';
import { organizationIdNamed } from '../../organizations/organization.view';
import type { Account } from '../../people/account';
import { accountsAt, isAddress } from '../../people/account.store';
import { UserTable } from '../../people/user.table';
import { MemberTable } from './member.tables';

/** A member as a person. `id` is the user's. */
export type MemberAccount = Pick<Member, 'id' | 'name' | 'email' | 'joinedAt'>;

/** Present and former members. */
export function usersOf(db: Db, organizationId: string, ids: string[]): Promise<User[]> {
  return db
    .selectFrom(UserTable, MemberTable)
    .innerJoin('members', 'userId', 'users.id')
    .select(['users.id', 'name', 'email'])
    .where('organizationId', '=', organizationId)
    .where('userId', '=', anyId(ids))
    .execute();
}

export async function namesOf(db: Db, organizationId: string, ids: string[]): Promise<Map<string, string>> {
  return new Map((await usersOf(db, organizationId, ids)).map(({ id, name }) => [id, name]));
}

export function pageOfMemberAccounts(
  db: Db,
  organizationId: string,
  { search, userId, ...paging }: ListMembers & { userId?: string },
): Promise<Page<MemberAccount>> {
  let accounts = db
    .selectFrom(MemberTable, UserTable)
    .innerJoin('users', 'users.id', 'userId')
    .select(['users.id', 'name', 'email', 'joinedAt'])
    .where('organizationId', '=', organizationId)
    .where('isPresent', '=', true);
  if (userId) accounts = accounts.where('users.id', '=', userId);
  if (search) {
    accounts = accounts.where(
      ({ ref }) =>
        sql<boolean>`strpos(lower(${ref('name')} || ' ' || ${ref('email')}), lower(${search})) > 0`,
    );
  }
  return paginate(db, accounts, paging);
}

export async function hasMemberAt(db: Db, organizationId: string, email: string): Promise<boolean> {
  const member = await db
    .selectFrom(MemberTable, UserTable)
    .innerJoin('users', 'users.id', 'userId')
    .select('userId')
    .where('organizationId', '=', organizationId)
    .where('isPresent', '=', true)
    .where((eb) => isAddress(eb.ref('email'), email))
    .executeTakeFirst();
  return member !== undefined;
}

/** The present members of the organization with this id or slug, or of any. */
function membersOf(
  db: Db,
  organization: string | undefined,
): SelectQueryBuilder<
  Tables<typeof MemberTable | typeof OrganizationTable | typeof UserTable>,
  'members',
  object
> {
  const present = db.selectFrom(MemberTable, OrganizationTable, UserTable).where('isPresent', '=', true);
  return organization ? present.where('organizationId', '=', organizationIdNamed(db, organization)) : present;
}

export function memberAccountsAt(
  db: Db,
  email: string,
  organization: string | undefined,
): Promise<Account[]> {
  return accountsAt(db, email, membersOf(db, organization).select('userId').$asScalar());
}

/** Every account under an address, with the organizations that it is in. */
export function membershipsAt(
  db: Db,
  email: string,
  organization: string | undefined,
): Promise<{ userId: string; slugs: string[] }[]> {
  return membersOf(db, organization)
    .innerJoin('users', 'users.id', 'userId')
    .innerJoin('organizations', 'organizations.id', 'organizationId')
    .select(({ ref }) => [
      'userId',
      sql<string[]>`array_agg(${ref('slug')} order by ${ref('slug')})`.as('slugs'),
    ])
    .where((eb) => isAddress(eb.ref('email'), email))
    .groupBy('userId')
    .orderBy('userId')
    .execute();
}

/** Oldest first. */
export function organizationsOf(
  db: Db,
  userId: string,
  organization: string | undefined,
): Promise<OrganizationName[]> {
  return membersOf(db, organization)
    .innerJoin('organizations', 'organizations.id', 'organizationId')
    .select(['organizations.id', 'name', 'slug'])
    .where('userId', '=', userId)
    .orderBy('organizations.id')
    .execute();
}
