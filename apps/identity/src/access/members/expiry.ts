import { randomUUID } from 'node:crypto';
import { Db, sql } from '@countersign/database';
import { type EventSession, EventStore } from '@countersign/event-store';
import { BackgroundWork, Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isInForce } from '../directory/directory';
import { loadDirectory } from '../directory/load-directory';
import { libraryRoleId, libraryRoles } from './library-role';
import { memberId, members } from './member';
import { assignmentsIn } from './membership';

const LOOK_EVERY_MS = 5000;

async function recordExpiries(events: EventSession, organizationId: string): Promise<void> {
  await events.db.lock(organizationId);
  for (const { userId, libraryId, assignment } of assignmentsIn(
    await loadDirectory(events.db, organizationId),
  )) {
    const ended = { userId, previousRoleId: assignment.roleId };
    if (isInForce(assignment, events.now)) continue;
    if (libraryId)
      await events.change(libraryRoles, libraryRoleId(libraryId, userId), () => [
        { type: 'LibraryRoleExpired', ...ended },
      ]);
    else
      await events.change(members, memberId(organizationId, userId), () => [
        { type: 'MemberRoleExpired', ...ended },
      ]);
  }
}

/** Tells the audit trail and webhooks of assignments that ran out. Access does not wait for this: checks read the time. */
@Injectable()
export class Expiry extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {
    super('recording expired assignments');
  }

  protected async step(): Promise<number> {
    const now = this.clock.now();
    const due = await this.db.rows<{ organizationId: string }>(sql`
      select organization_id from members where expires_at <= ${now}
      union select organization_id from library_roles where expires_at <= ${now}`);
    for (const { organizationId } of due) {
      await this.store.transact({ requestId: randomUUID(), actorId: null }, (events) =>
        recordExpiries(events, organizationId),
      );
    }
    return LOOK_EVERY_MS;
  }
}
