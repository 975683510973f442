import type { Access } from '@countersign/access';
import { LookUpAccess } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { accessOfMembers } from './member-access';

export class MemberHandlers {
  @Handles(LookUpAccess)
  lookUpAccess(
    { organizationId, userIds }: LookUpAccess,
    { db }: QueryContext,
  ): Promise<Record<string, Access>> {
    return accessOfMembers(db, organizationId, userIds);
  }
}
