import { explain } from '@countersign/access';
import {
  type AccessResult,
  type Caller,
  CheckAccess,
  ListPermissionHolders,
  notFound,
  type Page,
  type PermissionHolder,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { namesOf } from '../members/member-accounts.view';
import { pageOf } from '../policy/page-of';
import { policyAt } from '../policy/past-policy.view';
import { accessOf, type AccessPolicy } from '../policy/policy';
import { loadPolicy } from '../policy/policy.view';

function assertReachable({ libraryIds }: Caller, libraryId: string | null): void {
  if (libraryId && !libraryIds.includes(libraryId)) throw notFound('library', libraryId);
}

/** Others' roles in a library are among the things that only its readers learn. */
function requireLibraryRead(context: QueryContext, libraryId: string | null): void {
  if (libraryId) context.require('library.read', libraryId);
}

async function policyFor(
  { db, caller }: QueryContext,
  at?: string,
  userIds?: string[],
): Promise<AccessPolicy> {
  const present = await loadPolicy(db, caller.organizationId, userIds);
  return at ? policyAt(db, present, at) : present;
}

@Injectable()
export class CheckHandlers {
  constructor(private readonly clock: Clock) {}

  @Handles(CheckAccess)
  async check(query: CheckAccess, context: QueryContext): Promise<AccessResult[]> {
    const { db, caller } = context;
    const { userId = caller.userId, libraryId = null, permissions, at } = query;
    const isOwn = userId === caller.userId;
    if (!isOwn) context.require('roles.read');
    assertReachable(caller, libraryId);
    if (!isOwn) requireLibraryRead(context, libraryId);
    if (!(await namesOf(db, caller.organizationId, [userId])).has(userId)) throw notFound('member', userId);

    const access =
      isOwn && !at
        ? caller.access
        : accessOf(await policyFor(context, at, [userId]), userId, at ?? this.clock.now().toISOString());
    return permissions.map((permission) => explain(access, permission, libraryId));
  }

  @Handles(ListPermissionHolders)
  async holders(query: ListPermissionHolders, context: QueryContext): Promise<Page<PermissionHolder>> {
    const { db, caller } = context;
    const { permission, libraryId = null, at = this.clock.now().toISOString() } = query;
    assertReachable(caller, libraryId);
    requireLibraryRead(context, libraryId);

    const policy = await policyFor(context, query.at);
    const userIds = Object.keys(policy.members);
    const names = await namesOf(db, caller.organizationId, userIds);
    const results = userIds.map((userId) => ({
      userId,
      name: names.get(userId) ?? '',
      ...explain(accessOf(policy, userId, at), permission, libraryId),
    }));
    return pageOf(
      results.filter(({ allowed }) => allowed),
      ({ userId }) => userId,
      query,
    );
  }
}
