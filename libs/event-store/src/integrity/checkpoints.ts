import { setTimeout as sleep } from 'node:timers/promises';
import { type Db, sql } from '@countersign/database';
import { log } from '@countersign/service';
import { CheckpointHeadTable, CheckpointTable, EventTable } from '../tables/event-store.tables';
import type { Chain } from './chain';

const MAX_EVENTS = 50_000;
const WRITER_PATIENCE_MS = 5000;

/** Vouches for the events after one position, up to and including another. Checkpoints form a chain of their own. */
export interface Checkpoint {
  afterPosition: number;
  throughPosition: number;
  events: number;
  digest: string;
}

export const contentOfCheckpoint = (checkpoint: Checkpoint): unknown[] => [
  'checkpoint',
  checkpoint.afterPosition,
  checkpoint.throughPosition,
  checkpoint.events,
  checkpoint.digest,
];

export const headBeforeCheckpoints = (chain: Chain): string => chain.headAfter('no checkpoint');

/** Over rows of `events`. */
export const DIGEST = sql<string>`
  encode(sha256(convert_to(string_agg(position || ' ' || hash, ' ' order by position), 'UTF8')), 'base64')`;

async function coveredPosition(db: Db): Promise<number> {
  const newest = await db
    .selectFrom(CheckpointTable)
    .select('throughPosition')
    .orderBy('throughPosition', 'desc')
    .limit(1)
    .executeTakeFirst();
  return newest?.throughPosition ?? 0;
}

async function writersOfEvents(db: Db): Promise<Set<string>> {
  const rows = await db.rows<{ id: string }>(sql`
    select virtualtransaction as id from pg_locks
    where database = (select oid from pg_database where datname = current_database())
      and relation = 'events'::regclass and mode = 'RowExclusiveLock'`);
  return new Set(rows.map(({ id }) => id));
}

/**
 * Positions are handed out before their transactions commit, so a gap may yet be filled. This waits for the
 * transactions that are writing now, without holding up any. It gives a position below which nothing more can appear.
 */
async function settledPosition(db: Db): Promise<number | undefined> {
  const { position } = await db
    .selectFrom(EventTable)
    .select(({ fn }) => fn.max<number | null>('position').as('position'))
    .executeTakeFirstOrThrow();
  if (position === null || position <= (await coveredPosition(db))) return undefined;

  const writers = await writersOfEvents(db);
  const deadline = Date.now() + WRITER_PATIENCE_MS;
  while (writers.size > 0 && !writers.isDisjointFrom(await writersOfEvents(db))) {
    if (Date.now() > deadline) return undefined;
    await sleep(50);
  }
  return position;
}

async function addCheckpoint(db: Db, chain: Chain, settled: number): Promise<string | undefined> {
  await db.lock('checkpoints');
  const afterPosition = await coveredPosition(db);
  const uncovered = db
    .selectFrom(EventTable)
    .select(['position', 'hash'])
    .where('position', '>', afterPosition)
    .where('position', '<=', settled)
    .orderBy('position')
    .limit(MAX_EVENTS);
  const summary = await db
    .tables()
    .selectFrom(uncovered.as('uncovered'))
    .select(({ fn }) => [
      fn.max('position').as('throughPosition'),
      fn.countAll<number>().as('events'),
      DIGEST.as('digest'),
    ])
    .executeTakeFirstOrThrow();
  if (summary.events === 0) return undefined;

  const checkpoint = { afterPosition, ...summary };
  const last = await db.selectFrom(CheckpointHeadTable).select('head').executeTakeFirst();
  const hash = chain.hash(last?.head ?? null, contentOfCheckpoint(checkpoint));
  await db
    .updateTable(CheckpointHeadTable)
    .set({ head: chain.headAfter(hash) })
    .execute();
  await db
    .insertInto(CheckpointTable)
    .values({ ...checkpoint, hash })
    .execute();
  return hash;
}

/** Covers the events that no checkpoint covers yet. Commands never wait for it, and replicas take turns. */
export async function takeCheckpoints(db: Db, chain: Chain): Promise<void> {
  const settled = await settledPosition(db);
  while (settled !== undefined) {
    const checkpoint = await db.transaction((transaction) => addCheckpoint(transaction, chain, settled));
    if (!checkpoint) return;
    // A copy outside the database is the only proof against its return to an earlier state.
    log.info({ checkpoint }, 'took a checkpoint');
  }
}
