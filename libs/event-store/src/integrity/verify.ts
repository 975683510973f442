import { type Finding, MAX_FINDINGS, type Verification } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import type { Chain } from './chain';
import { type Checkpoint, contentOfCheckpoint, DIGEST, headBeforeCheckpoints } from './checkpoints';
import { type HashedEvent, type StreamHead, verifyStream } from './verify-stream';

const ROWS_PER_BATCH = 200;

type Recount = Checkpoint & { hash: string; eventsNow: number; digestNow: string | null };

async function* inStreams(db: Db, chain: Chain): AsyncGenerator<Finding> {
  for (let after: string | undefined; ;) {
    const streams: StreamHead[] = await db.rows(sql`
      select id, kind, organization_id, library_id, version, head from streams
      ${after ? sql`where id > ${after}` : sql``} order by id limit ${ROWS_PER_BATCH}`);
    if (streams.length === 0) return;
    const events = await db.rows<HashedEvent>(sql`
      select * from events where stream_id = any(${streams.map(({ id }) => id)}::uuid[]) order by stream_id, version`);
    const byStream = Map.groupBy(events, ({ streamId }) => streamId);
    for (const stream of streams) yield* verifyStream(chain, stream, byStream.get(stream.id) ?? []);
    after = streams.at(-1)?.id;
  }
}

async function* withoutStream(db: Db): AsyncGenerator<Finding> {
  const orphans = await db.rows<{ streamId: string; kind: string }>(sql`
    select distinct stream_id, kind from events where not exists (select from streams where id = stream_id)`);
  for (const { streamId, kind } of orphans)
    yield { damage: 'removed', streamId, detail: `${kind} ${streamId}: it has events, but no stream.` };
}

async function* inCheckpoints(db: Db, chain: Chain): AsyncGenerator<Finding> {
  let head = headBeforeCheckpoints(chain);
  for (let after = -1; ;) {
    const recounts: Recount[] = await db.rows(sql`
      select * from checkpoints, lateral (
        select count(*) as events_now, ${DIGEST} as digest_now from events
        where position > after_position and position <= through_position) as recount
      where through_position > ${after} order by through_position limit ${ROWS_PER_BATCH}`);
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
  if (!(await db.row(sql`select from checkpoint_head where head = ${head}`)))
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
    const summary = await db.row<Omit<Verification, 'findings' | 'totalFindings'>>(sql`
      select (select count(*) from streams) as streams, (select count(*) from events) as events,
             (select hash from checkpoints order by through_position desc limit 1) as checkpoint,
             array(select hash from checkpoints where hash = any(${sought}::text[])) as known_checkpoints`);
    return { ...summary, findings, totalFindings } as Verification;
  });
}
