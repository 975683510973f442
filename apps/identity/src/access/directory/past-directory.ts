import { type Db, sql } from '@countersign/database';
import { type Aggregate, type DomainEvent, replay } from '@countersign/event-store';
import { libraryRoles } from '../members/library-role';
import { members } from '../members/member';
import { roles } from '../roles/role.view';
import type { Directory } from './directory';

/** The roles and members of a past moment, from the log. The organization and its libraries stay the present ones. */
export async function directoryAt(db: Db, present: Directory, at: string): Promise<Directory> {
  async function statesOf<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
  ): Promise<State[]> {
    const streams = await db.rows<{ id: string }>(sql`
      select stream_id as id from events
      where organization_id = ${present.organization.id} and kind = ${aggregate.kind}
        and version = 1 and occurred_at <= ${at}`);
    const histories = await replay(
      db,
      aggregate,
      streams.map(({ id }) => id),
    );
    return histories.flatMap(
      ({ steps }) => steps.findLast(({ occurredAt }) => occurredAt <= at)?.state ?? [],
    );
  }

  const past: Directory = { ...present, roles: await statesOf(roles), members: {} };
  for (const { userId, role, isPresent } of await statesOf(members)) {
    if (isPresent) past.members[userId] = { role, libraries: {} };
  }
  for (const { userId, libraryId, role } of await statesOf(libraryRoles)) {
    const standing = past.members[userId];
    if (standing && role) standing.libraries[libraryId] = role;
  }
  return past;
}
