import { randomUUID } from 'node:crypto';
import { Db } from '@countersign/database';
import { type EventSession, EventStore } from '@countersign/event-store';
import { BackgroundWork, Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isInForce } from '../members/assignment';
import { expireLibraryRole, libraryRoleId } from '../members/library-role';
import { libraryRoles } from '../members/library-role.view';
import { expireMemberRole, memberId } from '../members/member';
import { members, organizationsWithExpiries } from '../members/member.view';
import { assignmentsIn } from '../policy/policy';
import { loadPolicy } from '../policy/policy.view';

const LOOK_EVERY_MS = 5000;

async function recordExpiries(events: EventSession, organizationId: string): Promise<void> {
  await events.db.lock(organizationId);
  const assignments = assignmentsIn(await loadPolicy(events.db, organizationId));
  const { now } = events;
  for (const { userId, libraryId, assignment } of assignments) {
    if (isInForce(assignment, now)) continue;
    if (libraryId)
      await events.change(libraryRoles, libraryRoleId(libraryId, userId), (held) =>
        expireLibraryRole(held, now),
      );
    else
      await events.change(members, memberId(organizationId, userId), (member) =>
        expireMemberRole(member, now),
      );
  }
}

/** Tells the audit trail and webhooks of assignments that ran out. Access does not wait for this: checks read the time. */
@Injectable()
export class ExpiryRecorder extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {
    super('recording expired assignments');
  }

  protected async step(): Promise<number> {
    for (const organizationId of await organizationsWithExpiries(this.db, this.clock.now().toISOString())) {
      await this.store.transact({ requestId: randomUUID(), actorId: null }, (events) =>
        recordExpiries(events, organizationId),
      );
    }
    return LOOK_EVERY_MS;
  }
}
