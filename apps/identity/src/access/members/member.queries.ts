import { type Access, hasAnyRole } from '@countersign/access';
import { GetMember, ListMembers, LookUpAccess, type Member, type Page } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { accessOf } from '../directory/directory';
import { loadDirectory } from '../directory/load-directory';
import { readMember, readMembers } from './read-members';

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

  @Handles(LookUpAccess)
  async lookUpAccess(
    { organizationId, userIds }: LookUpAccess,
    { db }: QueryContext,
  ): Promise<Record<string, Access>> {
    const directory = await loadDirectory(db, organizationId, userIds);
    const now = this.clock.now().toISOString();
    const accesses = Object.keys(directory.members).map((id) => [id, accessOf(directory, id, now)] as const);
    return Object.fromEntries(accesses.filter(([, access]) => hasAnyRole(access)));
  }
}
