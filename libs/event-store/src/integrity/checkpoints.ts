import { setTimeout as sleep } from 'node:timers/promises';
import { type Db, type Sql, sql } from '@countersign/database';
import { log } from '@countersign/service';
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
export const DIGEST: Sql = sql`
  encode(sha256(convert_to(string_agg(position || ' ' || hash, ' ' order by position), 'UTF8')), 'base64')`;

/**
 * Positions are handed out before their transactions commit, so a gap may yet be filled. This waits for the
 * transactions that are writing now, without holding up any. It gives a position below which nothing more can appear.
 */
async function settledPosition(db: Db): Promise<number | undefined> {
  const newest = await db.row<{ position: number }>(sql`
    select max(position) as position from events
    having max(position) > (select coalesce(max(through_position), 0) from checkpoints)`);
  if (!newest) return undefined;

  const writing = sql`
    select virtualtransaction as id from pg_locks
    where database = (select oid from pg_database where datname = current_database())
      and relation = 'events'::regclass and mode = 'RowExclusiveLock'`;
  const writers = (await db.rows<{ id: string }>(writing)).map(({ id }) => id);
  const deadline = Date.now() + WRITER_PATIENCE_MS;
  while (writers.length > 0 && (await db.row(sql`${writing} and virtualtransaction = any(${writers})`))) {
    if (Date.now() > deadline) return undefined;
    await sleep(50);
  }
  return newest.position;
}

async function addCheckpoint(db: Db, chain: Chain, settled: number): Promise<string | undefined> {
  await db.lock('checkpoints');
  const checkpoint = await db.row<Checkpoint & { head: string | null }>(sql`
    with last as (select coalesce(max(through_position), 0) as position from checkpoints)
    select (table last) as after_position, max(position) as through_position, count(*) as events, ${DIGEST} as digest,
           (select head from checkpoint_head) as head
    from (select position, hash from events where position > (table last) and position <= ${settled}
          order by position limit ${MAX_EVENTS}) as fresh
    having count(*) > 0`);
  if (!checkpoint) return undefined;

  const { afterPosition, throughPosition, events, digest, head } = checkpoint;
  const hash = chain.hash(head, contentOfCheckpoint(checkpoint));
  await db.run(sql`
    with advanced as (update checkpoint_head set head = ${chain.headAfter(hash)})
    insert into checkpoints (after_position, through_position, events, digest, hash)
    values (${afterPosition}, ${throughPosition}, ${events}, ${digest}, ${hash})`);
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
