import { type ComponentStatus, nameConflict } from '@countersign/contracts';
import { anyId, type Db, sql, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { BUILT_IN_STATUSES, evolve, initialState, type StatusEvent, type StatusState } from './status';
import { StatusTable } from './status.table';

export const statuses: Aggregate<StatusState, StatusEvent> = {
  kind: 'status',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['statuses'],
  project: (db, streams) =>
    upsert(
      db,
      StatusTable,
      streams.map(({ state }) => state),
    ),
  refusal: (_, { name }) => nameConflict(`Another status is named "${name}".`),
};

export function present({ libraryId, isDeleted, ...status }: StatusState): ComponentStatus {
  return { ...status, isBuiltIn: false };
}

export async function statusesOf(db: Db, libraryIds: string[]): Promise<ComponentStatus[]> {
  const rows = await db
    .selectFrom(StatusTable)
    .selectAll()
    .where('libraryId', '=', anyId(libraryIds))
    .where('isDeleted', '=', sql.lit(false))
    .orderBy('id')
    .execute();
  return [...BUILT_IN_STATUSES, ...rows.map(present)];
}

/** Deleted ones too, since history names them. */
export async function statusesById(db: Db, ids: string[]): Promise<Map<string, ComponentStatus>> {
  const custom = [...new Set(ids)].filter((id) => !BUILT_IN_STATUSES.some((status) => status.id === id));
  const rows =
    custom.length > 0
      ? await db.selectFrom(StatusTable).selectAll().where('id', '=', anyId(custom)).execute()
      : [];
  return new Map([...BUILT_IN_STATUSES, ...rows.map(present)].map((status) => [status.id, status]));
}

/** Gives a library's statuses, none of which can be deleted until the transaction ends. */
export async function holdStatuses(events: EventSession, libraryId: string): Promise<ComponentStatus[]> {
  const listed = await statusesOf(events.db, [libraryId]);
  const held = await events.loadAll(
    statuses,
    listed.filter(({ isBuiltIn }) => !isBuiltIn).map(({ id }) => id),
  );
  return [...BUILT_IN_STATUSES, ...held.filter(({ isDeleted }) => !isDeleted).map(present)];
}
