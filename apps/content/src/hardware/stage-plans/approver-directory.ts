import { can } from '@countersign/access';
import { LookUpAccess, type StagePlan } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import type { Approvers } from './stage-plan';

/** Asks the identity service who may approve change orders in a library now. */
@Injectable()
export class ApproverDirectory {
  constructor(private readonly services: ServiceClient) {}

  async among(userIds: string[], { caller, libraryId, requestId }: QueryContext): Promise<Approvers> {
    if (userIds.length === 0) return new Set();
    const members = await this.services.ask(
      LookUpAccess,
      { organizationId: caller.organizationId, userIds },
      { requestId },
    );
    return new Set(
      userIds.filter((id) => members[id] && can(members[id], 'change_orders.approve', libraryId)),
    );
  }

  namedIn(plans: StagePlan[] | undefined, context: QueryContext): Promise<Approvers> {
    return this.among(plans?.flatMap(({ reviewerIds = [] }) => reviewerIds) ?? [], context);
  }
}
