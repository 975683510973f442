import { anyId, type Db, isAmong, jsonb, type RowOf, sql } from '@countersign/database';
import type { Aggregate, DomainEvent, StreamHistory } from './aggregate';
import { type Chain, contentOf } from './integrity/chain';
import { EventTable, StreamTable } from './tables/event-store.tables';
import { schemaVersionOf, upcast } from './upcast';

/** Another transaction appended to the stream first. The command can be run again. */
export class StreamConflict extends Error {}

export type StreamRow<State = unknown> = Omit<RowOf<typeof StreamTable>, 'state'> & { state: State };

export interface AppendOptions {
  changeId: string;
  requestId: string;
  chain: Chain;
  /** The change's number, for each stream that it has a public event about. */
  sequences?: ReadonlyMap<string, number>;
  /** Null for a stream that begins now. */
  headOf(streamId: string): string | null;
}

/** Locks are taken in the order of the ids, so that two commands cannot wait for each other. */
export function readStreams(db: Db, ids: string[], lock: boolean): Promise<StreamRow[]> {
  const streams = db.selectFrom(StreamTable).selectAll().where('id', '=', anyId(ids)).orderBy('id');
  return (lock ? streams.forUpdate() : streams).execute();
}

/** The whole history of streams, from the log. */
export async function replay<State, Event extends DomainEvent>(
  db: Db,
  aggregate: Aggregate<State, Event>,
  ids: string[],
): Promise<StreamHistory<State, Event>[]> {
  const rows = await db
    .selectFrom(EventTable)
    .select([
      'streamId',
      'organizationId',
      'libraryId',
      'occurredAt',
      'actorId',
      'type',
      'data',
      'version',
      'schemaVersion',
    ])
    .where('streamId', '=', anyId(ids))
    .where('kind', '=', aggregate.kind)
    .orderBy('streamId')
    .orderBy('version')
    .execute();

  const histories = new Map<string, StreamHistory<State, Event>>();
  for (const { type, data, version, schemaVersion, ...metadata } of rows) {
    const { streamId: id, organizationId, libraryId } = metadata;
    const history = histories.get(id) ?? {
      id,
      organizationId,
      libraryId,
      state: aggregate.initialState,
      steps: [],
    };
    const event = upcast(aggregate, { ...data, type }, schemaVersion) as DomainEvent as Event;
    history.state = aggregate.evolve(history.state, event, metadata);
    history.steps.push({ ...metadata, event, version, state: history.state });
    histories.set(id, history);
  }
  return [...histories.values()];
}

/**
 * Appends each stream's steps, provided that the stream is still at the version before its first step.
 * Answers with each stream's new head.
 */
export async function append<State, Event extends DomainEvent>(
  db: Db,
  aggregate: Aggregate<State, Event>,
  streams: StreamHistory<State, Event>[],
  { changeId, requestId, chain, headOf, sequences }: AppendOptions,
): Promise<Map<string, string>> {
  const { kind, stateVersion = 1 } = aggregate;
  const schemaVersion = schemaVersionOf(aggregate);
  const chainHeads = new Map<string, string>();
  const events = streams.flatMap(({ id, steps }) =>
    steps.map(({ event: { type, ...data }, ...step }) => {
      const logged = { ...step, kind, type, schemaVersion, data, changeId, requestId };
      const hash = chain.hash(chainHeads.get(id) ?? headOf(id), contentOf(logged));
      chainHeads.set(id, chain.headAfter(hash));
      return {
        id,
        version: step.version,
        type,
        data,
        actor_id: step.actorId,
        occurred_at: step.occurredAt,
        hash,
      };
    }),
  );
  const heads = streams.map(({ id, organizationId, libraryId, state, steps }) => ({
    id,
    organization_id: organizationId,
    library_id: libraryId,
    version: steps.at(-1)?.version,
    expected: (steps[0]?.version ?? 0) - 1,
    state,
    is_gone: aggregate.isGone?.(state) ?? false,
    chain_head: chainHeads.get(id),
    announced: sequences?.get(id) ?? 0,
  }));

  // A stream of an older state version stays marked so, until its whole history has been projected again.
  const result = await db.row<{ appended: number }>(sql`
    with head as (
      select * from jsonb_to_recordset(${jsonb(heads)})
      as head(id uuid, organization_id uuid, library_id uuid, version int, expected int, state jsonb, is_gone boolean,
              chain_head text, announced int)
    ), begun as (
      insert into streams (id, kind, organization_id, library_id, version, state, state_version, is_gone, head, announced)
      select id, ${kind}, organization_id, library_id, version, state, ${stateVersion}, is_gone, chain_head, announced
      from head where expected = 0
      on conflict do nothing returning id, organization_id, library_id
    ), advanced as (
      update streams set version = head.version, state = head.state, is_gone = head.is_gone,
                         state_version = least(streams.state_version, ${stateVersion}),
                         head = head.chain_head, announced = greatest(streams.announced, head.announced)
      from head
      where streams.id ${isAmong(streams.map(({ id }) => id))} and streams.id = head.id and streams.version = head.expected
      returning streams.id, streams.organization_id, streams.library_id
    ), appended as (
      insert into events (stream_id, version, kind, organization_id, library_id, type, schema_version, data,
                          change_id, actor_id, request_id, occurred_at, hash)
      select id, version, ${kind}, organization_id, library_id, type, ${schemaVersion}, data,
             ${changeId}, actor_id, ${requestId}, occurred_at, hash
      from jsonb_to_recordset(${jsonb(events)})
        as event(id uuid, version int, type text, data jsonb, actor_id uuid, occurred_at timestamptz, hash text)
      join (table begun union all table advanced) as stream using (id)
      order by id, version
      returning 1
    )
    select count(*) as appended from appended`);
  if (result?.appended !== events.length) throw new StreamConflict(`A ${kind} changed while a command ran.`);
  return chainHeads;
}
