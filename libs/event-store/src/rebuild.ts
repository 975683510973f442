import { type Db, jsonb, sql } from '@countersign/database';
import type { AnyAggregate } from './aggregate';
import { replay } from './event-log';

const STREAMS_PER_BATCH = 200;

/** Makes cached states and read models again from the log, inside the caller's transaction. Commands wait for it. */
export async function rebuild(db: Db, aggregates: AnyAggregate[]): Promise<number> {
  await db.run(sql`lock table streams in exclusive mode`);
  const tables = new Set(aggregates.flatMap(({ tables }) => tables));
  if (tables.size > 0) await db.run(sql`truncate ${sql.join([...tables].map((table) => sql.table(table)))}`);

  let rebuilt = 0;
  for (const aggregate of aggregates) {
    const streams = await db.rows<{ id: string }>(
      sql`select id from streams where kind = ${aggregate.kind} order by id`,
    );
    for (let start = 0; start < streams.length; start += STREAMS_PER_BATCH) {
      await rebuildStreams(
        db,
        aggregate,
        streams.slice(start, start + STREAMS_PER_BATCH).map(({ id }) => id),
      );
    }
    rebuilt += streams.length;
  }
  return rebuilt;
}

async function rebuildStreams(db: Db, aggregate: AnyAggregate, ids: string[]): Promise<void> {
  const histories = await replay(db, aggregate, ids);
  await aggregate.project(db, histories);
  db.em.clear();
  const heads = histories.map(({ id, state }) => ({
    id,
    state,
    is_gone: aggregate.isGone?.(state) ?? false,
  }));
  await db.run(sql`
    update streams set state = head.state, is_gone = head.is_gone, state_version = ${aggregate.stateVersion ?? 1}
    from jsonb_to_recordset(${jsonb(heads)}) as head(id uuid, state jsonb, is_gone boolean) where streams.id = head.id`);
}
