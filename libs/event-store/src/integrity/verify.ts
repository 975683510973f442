import { type Finding, MAX_FINDINGS, type Verification } from '@countersign/contracts';
import { anyId, anyText, countOf, type Db, sql } from '@countersign/database';
import { CheckpointHeadTable, CheckpointTable, EventTable, StreamTable } from '../tables/event-store.tables';
import type { Chain } from './chain';
import { contentOfCheckpoint, DIGEST, headBeforeCheckpoints } from './checkpoints';
import { type StreamHead, verifyStream } from './verify-stream';

const ROWS_PER_BATCH = 200;

async function* inStreams(db: Db, chain: Chain): AsyncGenerator<Finding> {
  const heads = db
    .selectFrom(StreamTable)
    .select(['id', 'kind', 'organizationId', 'libraryId', 'version', 'head'])
    .orderBy('id')
    .limit(ROWS_PER_BATCH);
  for (let after: string | undefined; ;) {
    const streams: StreamHead[] = await (after ? heads.where('id', '>', after) : heads).execute();
    if (streams.length === 0) return;
    const events = await db
      .selectFrom(EventTable)
      .selectAll()
      .where('streamId', '=', anyId(streams.map(({ id }) => id)))
      .orderBy('streamId')
      .orderBy('version')
      .execute();
    const byStream = Map.groupBy(events, ({ streamId }) => streamId);
    for (const stream of streams) yield* verifyStream(chain, stream, byStream.get(stream.id) ?? []);
    after = streams.at(-1)?.id;
  }
}

async function* withoutStream(db: Db): AsyncGenerator<Finding> {
  const orphans = await db
    .selectFrom(EventTable, StreamTable)
    .leftJoin('streams', 'streams.id', 'events.streamId')
    .select(['streamId', 'events.kind'])
    .distinct()
    .where('streams.id', 'is', null)
    .execute();
  for (const { streamId, kind } of orphans)
    yield { damage: 'removed', streamId, detail: `${kind} ${streamId}: it has events, but no stream.` };
}

async function* inCheckpoints(db: Db, chain: Chain): AsyncGenerator<Finding> {
  let head = headBeforeCheckpoints(chain);
  for (let after = -1; ;) {
    const recounts = await db
      .selectFrom(CheckpointTable, EventTable)
      .crossJoinLateral(({ selectFrom, fn }) =>
        selectFrom('events')
          .select([fn.countAll<number>().as('eventsNow'), DIGEST.as('digestNow')])
          .whereRef('position', '>', 'afterPosition')
          .whereRef('position', '<=', 'throughPosition')
          .as('recount'),
      )
      .selectAll()
      .where('throughPosition', '>', after)
      .orderBy('throughPosition')
      .limit(ROWS_PER_BATCH)
      .execute();
    if (recounts.length === 0) break;
    for (const recount of recounts) {
      const { afterPosition, throughPosition, events, eventsNow, hash } = recount;
      const at = (damage: Finding['damage'], what: string): Finding => ({
        damage,
        streamId: null,
        detail: `Positions ${afterPosition + 1} to ${throughPosition}: ${what}.`,
      });
      if (hash !== chain.hash(head, contentOfCheckpoint(recount)))
        yield at('edited', 'the checkpoint was altered, or one before it was removed');
      else if (eventsNow < events)
        yield at('removed', `${events - eventsNow} of ${events} events are missing`);
      else if (recount.digestNow !== recount.digest)
        yield at('edited', 'the events are not those of the checkpoint');
      head = chain.headAfter(hash);
      after = throughPosition;
    }
  }
  if (!(await db.selectFrom(CheckpointHeadTable).select('head').where('head', '=', head).executeTakeFirst()))
    yield { damage: 'truncated', streamId: null, detail: 'The newest checkpoints are missing.' };
}

/** Checks the whole log as it is at one moment, while commands go on. `sought` are checkpoints kept elsewhere. */
export function verify(pool: Db, chain: Chain, sought: string[] = []): Promise<Verification> {
  return pool.transaction(async (db) => {
    await db.run(sql`set transaction isolation level repeatable read, read only`);
    const findings: Finding[] = [];
    let totalFindings = 0;
    for (const search of [inStreams(db, chain), withoutStream(db), inCheckpoints(db, chain)]) {
      for await (const finding of search) if (++totalFindings <= MAX_FINDINGS) findings.push(finding);
    }
    const checkpoints = db.selectFrom(CheckpointTable).select('hash');
    const newest = await checkpoints.orderBy('throughPosition', 'desc').limit(1).executeTakeFirst();
    const known = await checkpoints.where('hash', '=', anyText(sought)).execute();
    return {
      streams: await countOf(db.selectFrom(StreamTable)),
      events: await countOf(db.selectFrom(EventTable)),
      checkpoint: newest?.hash ?? null,
      knownCheckpoints: known.map(({ hash }) => hash),
      findings,
      totalFindings,
    };
  });
}
