import { type Change, type ChangeEvent, notFound, type ServiceName } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { type Clock, traceparent } from '@countersign/service';
import { v7 as uuid } from 'uuid';
import type { Aggregate, Announcement, AnyAggregate, DomainEvent, Tenant, StreamHistory } from './aggregate';
import { append, readStreams, replay, type StreamRow } from './event-log';
import type { Chain } from './integrity/chain';

export interface Origin {
  requestId: string;
  actorId: string | null;
}

export interface NewStream<Event> extends Tenant {
  id: string;
  events: Event[];
}

/** A stream's progress in one transaction, with the state that it started from. */
type Advance<State, Event> = StreamHistory<State, Event> & { before: State };

type Head<State> = Pick<StreamRow<State>, 'id' | 'organizationId' | 'libraryId' | 'version' | 'state'>;

/** One transaction's reading and writing of streams. All that it appends is published as one change. */
export class EventSession {
  readonly changeId = uuid();
  readonly effects: (() => void)[] = [];
  /** What this transaction has appended so far, in order. A stream that was changed twice is here twice. */
  readonly appended: (Advance<unknown, DomainEvent> & { kind: string; isGone: boolean })[] = [];
  private readonly locked = new Map<string, StreamRow>();
  private readonly publicEvents: ChangeEvent[] = [];
  /** By the id of a subject, or of an event that has a snapshot of its own. */
  private readonly snapshots = new Map<AnyAggregate, Map<string, Announcement<unknown>['snapshot']>>();
  private readonly sequences = new Map<string, number>();
  private organizationId: string | undefined;
  private instant: string | undefined;

  constructor(
    readonly db: Db,
    private readonly origin: Origin,
    private readonly clock: Clock,
    private readonly chain: Chain,
  ) {}

  /** Fixed on first use, which comes after the wait for a stream's lock, so a stream's times do not run backwards. */
  get now(): string {
    return (this.instant ??= this.clock.now().toISOString());
  }

  /** Locks streams of any kind until the transaction ends, so that contending commands queue instead of failing. */
  async lock(ids: string[]): Promise<StreamRow[]> {
    const missing = ids.filter((id) => !this.locked.has(id));
    if (missing.length > 0)
      for (const row of await readStreams(this.db, missing, true)) this.locked.set(row.id, row);
    return [...new Set(ids)].flatMap((id) => this.locked.get(id) ?? []);
  }

  /** Locks a stream and gives its state, gone or not. The caller answers for the id being the caller's to see. */
  async load<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
  ): Promise<State | undefined> {
    return (await this.heads(aggregate, [id]))[0]?.state;
  }

  async loadAll<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    ids: string[],
  ): Promise<State[]> {
    return (await this.heads(aggregate, ids)).map(({ state }) => state);
  }

  async start<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    tenant: Tenant & { id?: string },
    events: NoInfer<Event>[],
  ): Promise<State> {
    const { id = uuid(), organizationId, libraryId } = tenant;
    return (await this.startAll(aggregate, [{ id, organizationId, libraryId, events }]))[0] as State;
  }

  startAll<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    beginnings: NewStream<NoInfer<Event>>[],
  ): Promise<State[]> {
    const state = aggregate.initialState;
    return this.record(
      aggregate,
      beginnings.map(({ events, ...head }) =>
        this.advance(aggregate, { ...head, version: 0, state }, events),
      ),
    );
  }

  /** Loads, decides and appends. A decision with no events changes nothing and announces nothing. */
  async change<State, const Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    decide: (state: State) => Event[],
  ): Promise<State> {
    return (await this.changeAll(aggregate, [id], decide))[0] as State;
  }

  async changeAll<State, const Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    ids: string[],
    decide: (state: State) => Event[],
  ): Promise<State[]> {
    const heads = await this.heads(aggregate, ids);
    const absent = ids.find((id) => this.locked.get(id)?.kind !== aggregate.kind);
    if (absent) throw notFound(aggregate.kind, absent);
    return this.record(
      aggregate,
      heads.map((head) => this.advance(aggregate, head, decide(head.state))),
    );
  }

  appendedTo<State, Event extends DomainEvent>(aggregate: Aggregate<State, Event>): Advance<State, Event>[] {
    return this.appended.filter(({ kind }) => kind === aggregate.kind) as Advance<
      unknown,
      DomainEvent
    >[] as Advance<State, Event>[];
  }

  /** Runs after the commit, and not at all without one. It is lost if the process dies first. */
  afterCommit(effect: () => void): void {
    this.effects.push(effect);
  }

  /** What to publish, if anything was announced. */
  async toChange(source: ServiceName): Promise<Change | undefined> {
    const { changeId, organizationId, publicEvents: events } = this;
    if (!organizationId || events.length === 0) return undefined;
    const snapshots: Change['snapshots'] = {};
    for (const [aggregate, byId] of this.snapshots) {
      const wanted = [...byId];
      const taken = await aggregate.snapshots?.(
        this.db,
        wanted.map(([id, own]) => own?.of ?? this.locked.get(id)?.state),
      );
      if (!taken) continue;
      for (const [index, [id, own]] of wanted.entries())
        snapshots[id] = own?.plus ? { ...(taken[index] as object), ...own.plus } : taken[index];
    }
    return {
      changeId,
      source,
      organizationId,
      occurredAt: this.now,
      requestId: this.origin.requestId,
      traceparent: traceparent(),
      events,
      snapshots,
    };
  }

  private async heads<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    ids: string[],
  ): Promise<Head<State>[]> {
    const { kind, stateVersion = 1 } = aggregate;
    const rows = (await this.lock(ids)).filter((row) => row.kind === kind);
    const stale = rows.filter((row) => row.stateVersion !== stateVersion).map(({ id }) => id);
    if (stale.length > 0) {
      for (const { id, state } of await replay(this.db, aggregate, stale)) {
        Object.assign(this.locked.get(id) as StreamRow, { state, stateVersion });
      }
    }
    return rows as Head<State>[];
  }

  private advance<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    { id, organizationId, libraryId, version, state }: Head<State>,
    events: Event[],
  ): Advance<State, Event> {
    const before = state;
    const metadata = {
      streamId: id,
      organizationId,
      libraryId,
      occurredAt: this.now,
      actorId: this.origin.actorId,
    };
    const steps = events.map((event, index) => {
      state = aggregate.evolve(state, event, metadata);
      return { ...metadata, event, version: version + index + 1, state };
    });
    return { id, organizationId, libraryId, before, state, steps };
  }

  private async record<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    streams: Advance<State, Event>[],
  ): Promise<State[]> {
    const changed = streams.filter(({ steps }) => steps.length > 0);
    if (changed.length > 0) {
      for (const progress of changed) this.collectPublicEvents(aggregate, progress);
      const heads = await append(this.db, aggregate, changed, {
        changeId: this.changeId,
        requestId: this.origin.requestId,
        chain: this.chain,
        sequences: this.sequences,
        headOf: (id) => this.locked.get(id)?.head ?? null,
      });
      await aggregate.project(this.db, changed).catch((error: { constraint?: string }) => {
        throw (
          (error.constraint && aggregate.refusal?.(error.constraint, changed[0]?.state as State)) || error
        );
      });
      for (const progress of changed) this.remember(aggregate, progress, heads.get(progress.id) as string);
    }
    return streams.map(({ state }) => state);
  }

  private remember<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    progress: Advance<State, Event>,
    head: string,
  ): void {
    const { id, organizationId, libraryId, state, steps } = progress;
    const { kind, stateVersion = 1 } = aggregate;
    const isGone = aggregate.isGone?.(state) ?? false;
    this.appended.push({ ...progress, kind, isGone });
    this.locked.set(id, {
      id,
      kind,
      organizationId,
      libraryId,
      state,
      stateVersion,
      isGone,
      head,
      version: steps.at(-1)?.version ?? 0,
      announced: this.sequences.get(id) ?? this.locked.get(id)?.announced ?? 0,
    });
  }

  private collectPublicEvents<State, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    progress: StreamHistory<State, Event>,
  ): void {
    const { id, organizationId, libraryId } = progress;
    const sequence = this.sequences.get(id) ?? (this.locked.get(id)?.announced ?? 0) + 1;
    for (const { snapshot, ...event } of aggregate.toPublicEvents?.(progress) ?? []) {
      if ((this.organizationId ??= organizationId) !== organizationId)
        throw new Error('A change belongs to one organization.');
      this.sequences.set(id, sequence);
      const eventId = uuid();
      this.publicEvents.push({ ...event, id: eventId, subjectId: id, libraryId, sequence });
      if (!this.snapshots.has(aggregate)) this.snapshots.set(aggregate, new Map());
      this.snapshots.get(aggregate)?.set(snapshot ? eventId : id, snapshot);
    }
  }
}
