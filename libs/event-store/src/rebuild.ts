import { type Db, jsonb, sql } from '@countersign/database';
import { log } from '@countersign/service';
import type { AnyAggregate } from './aggregate';
import { replay } from './event-log';
import { StreamTable } from './tables/event-store.tables';

const STREAMS_PER_BATCH = 200;

/** Makes cached states and read models again from the log, inside the caller's transaction. Commands wait for it. */
export async function rebuild(db: Db, aggregates: AnyAggregate[]): Promise<number> {
  await db.run(sql`lock table streams in exclusive mode`);
  const tables = new Set(aggregates.flatMap(({ tables }) => tables));
  if (tables.size > 0) await db.run(sql`truncate ${sql.join([...tables].map((table) => sql.table(table)))}`);

  let rebuilt = 0;
  for (const aggregate of aggregates) {
    const streams = await db
      .selectFrom(StreamTable)
      .select('id')
      .where('kind', '=', aggregate.kind)
      .orderBy('id')
      .execute();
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
  const heads = histories.map(({ id, state }) => ({
    id,
    state,
    is_gone: aggregate.isGone?.(state) ?? false,
  }));
  await db.run(sql`
    update streams set state = head.state, is_gone = head.is_gone, state_version = ${aggregate.stateVersion ?? 1}
    from jsonb_to_recordset(${jsonb(heads)}) as head(id uuid, state jsonb, is_gone boolean) where streams.id = head.id`);
}

async function isOutdated(db: Db, { kind, stateVersion = 1 }: AnyAggregate): Promise<boolean> {
  if (stateVersion === 1) return false;
  const { oldest, newest } = await db
    .selectFrom(StreamTable)
    .select(({ fn }) => [
      fn.min<number | null>('stateVersion').as('oldest'),
      fn.max('stateVersion').as('newest'),
    ])
    .where('kind', '=', kind)
    .executeTakeFirstOrThrow();
  // What a newer replica has built is not taken back.
  return oldest !== null && oldest < stateVersion && newest <= stateVersion;
}

/** A rebuild empties whole tables, so it takes along every aggregate that writes to one of them. */
function withTableMates(chosen: AnyAggregate[], all: AnyAggregate[]): AnyAggregate[] {
  const tables = new Set(chosen.flatMap(({ tables }) => tables));
  const more = all.filter((each) => chosen.includes(each) || each.tables.some((table) => tables.has(table)));
  return more.length === chosen.length ? more : withTableMates(more, all);
}

/**
 * Rebuilds the read models of aggregates whose `stateVersion` has been raised, or to which an older replica has
 * written since. Replicas take turns, and the second finds nothing left to do. Answers with the kinds rebuilt.
 */
export async function rebuildOutdated(db: Db, aggregates: AnyAggregate[]): Promise<string[]> {
  await db.lock('refresh read models');
  const outdated: AnyAggregate[] = [];
  for (const aggregate of aggregates) if (await isOutdated(db, aggregate)) outdated.push(aggregate);
  if (outdated.length === 0) return [];

  const chosen = withTableMates(outdated, aggregates);
  const kinds = chosen.map(({ kind }) => kind);
  log.info({ kinds }, 'rebuilding read models that an older version wrote');
  log.info({ kinds, streams: await rebuild(db, chosen) }, 'rebuilt read models');
  return kinds;
}
