import { type Access, hasAnyRole } from '@countersign/access';
import {
  GetMember,
  ListMembers,
  LookUpAccess,
  LookUpUsers,
  type Member,
  type Page,
  type User,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { usersOf } from '../members/member-accounts.view';
import { accessOf } from '../policy/policy';
import { loadPolicy } from '../policy/policy.view';
import { readMember, readMembers } from './member-list';

@Injectable()
export class MemberQueries {
  constructor(private readonly clock: Clock) {}

  @Handles(ListMembers)
  list(query: ListMembers, context: QueryContext): Promise<Page<Member>> {
    return readMembers(context, query, this.clock.now().toISOString());
  }

  @Handles(GetMember)
  get({ userId }: GetMember, context: QueryContext): Promise<Member> {
    return readMember(context, userId, this.clock.now().toISOString());
  }

  @Handles(LookUpUsers)
  lookUpUsers({ organizationId, ids }: LookUpUsers, { db }: QueryContext): Promise<User[]> {
    return usersOf(db, organizationId, ids);
  }

  @Handles(LookUpAccess)
  async lookUpAccess(
    { organizationId, userIds }: LookUpAccess,
    { db }: QueryContext,
  ): Promise<Record<string, Access>> {
    const policy = await loadPolicy(db, organizationId, userIds);
    const now = this.clock.now().toISOString();
    const accesses = Object.keys(policy.members).map((id) => [id, accessOf(policy, id, now)] as const);
    return Object.fromEntries(accesses.filter(([, access]) => hasAnyRole(access)));
  }
}
