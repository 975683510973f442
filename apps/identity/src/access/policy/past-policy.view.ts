import type { Db } from '@countersign/database';
import { type Aggregate, type DomainEvent, EventTable, replay } from '@countersign/event-store';
import { libraryRoles } from '../members/library-role.view';
import { members } from '../members/member.view';
import { roles } from '../roles/role.view';
import type { AccessPolicy } from './policy';

/** The roles and members of a past moment, from the log. The organization and its libraries stay the present ones. */
export async function policyAt(db: Db, present: AccessPolicy, at: string): Promise<AccessPolicy> {
  async function statesOf<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
  ): Promise<State[]> {
    const streams = await db
      .selectFrom(EventTable)
      .select('streamId as id')
      .where('organizationId', '=', present.organization.id)
      .where('kind', '=', aggregate.kind)
      .where('version', '=', 1)
      .where('occurredAt', '<=', at)
      .execute();
    const histories = await replay(
      db,
      aggregate,
      streams.map(({ id }) => id),
    );
    return histories.flatMap(
      ({ steps }) => steps.findLast(({ occurredAt }) => occurredAt <= at)?.state ?? [],
    );
  }

  const past: AccessPolicy = { ...present, roles: await statesOf(roles), members: {} };
  for (const { userId, role, isPresent } of await statesOf(members)) {
    if (isPresent) past.members[userId] = { role, libraries: {} };
  }
  for (const { userId, libraryId, role } of await statesOf(libraryRoles)) {
    const memberRoles = past.members[userId];
    if (memberRoles && role) memberRoles.libraries[libraryId] = role;
  }
  return past;
}
