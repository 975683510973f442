import { DismissMember } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';
import { ErasureHooks } from '../../people/erasure-hooks';
import { membershipsOf } from '../members/member.view';
import { loadPolicy } from '../policy/policy.view';
import { assertHasOwner } from '../policy/safeguards';

/** Takes a person who is being erased out of their organizations, unless one would be left without an Owner. */
@Injectable()
export class MemberErasure {
  constructor(
    private readonly services: ServiceClient,
    erasure: ErasureHooks,
  ) {
    erasure.releaseAccounts.push((context, userIds) => this.removeEverywhere(context, userIds));
  }

  private async removeEverywhere(
    { events, db, requestId }: CommandContext,
    userIds: string[],
  ): Promise<void> {
    const memberships = await membershipsOf(db, userIds);
    for (const { organizationId } of memberships) {
      const policy = await loadPolicy(db, organizationId);
      const others = Object.entries(policy.members).filter(([id]) => !userIds.includes(id));
      assertHasOwner({ ...policy, members: Object.fromEntries(others) }, events.now);
    }
    // A change belongs to one organization, so each removal is a command of its own. After a failure, erase again.
    for (const membership of memberships) await this.services.ask(DismissMember, membership, { requestId });
  }
}
