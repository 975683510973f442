import type { PublicEvent, Problem } from '@countersign/contracts';
import type { Db } from '@countersign/database';

export interface DomainEvent {
  type: string;
}

/** An event as some version stored it. */
export type StoredEvent = DomainEvent & Record<string, unknown>;

/** Pure. Turns an event of one schema version into the next, and gives back those that did not change. */
export type Upcaster = (event: StoredEvent) => StoredEvent;

/** Whose a stream is. It never changes. */
export interface Tenant {
  organizationId: string;
  libraryId: string | null;
}

/** What the store records beside an event. */
export interface EventMetadata extends Tenant {
  streamId: string;
  occurredAt: string;
  /** Null for the operator and for the system itself. */
  actorId: string | null;
}

/** An event with the state that it led to. */
export interface AppliedEvent<State, Event> extends EventMetadata {
  event: Event;
  version: number;
  state: State;
}

export interface StreamHistory<State, Event> extends Tenant {
  id: string;
  state: State;
  steps: AppliedEvent<State, Event>[];
}

export interface Announcement<State> extends PublicEvent {
  /** For an event whose full payload is not its subject as the command left it: the state to show, and more fields. */
  snapshot?: { of: State; plus?: Record<string, unknown> };
}

/** A kind of entity: how its events add up, and what follows from them. */
export interface Aggregate<State, Event extends DomainEvent> {
  /** In snake_case; it also names the error `<kind>_not_found`. */
  kind: string;
  initialState: State;
  /** Pure. It returns a new state, which must survive a trip through JSON. */
  evolve(state: State, event: Event, metadata: EventMetadata): State;
  /** Raise it when `State`, `evolve` or `project` changes: cached states and the read model are then made again. */
  stateVersion?: number;
  /** Append one when an event's fields change. The first takes schema version 1 to 2; none is ever removed. */
  upcasters?: Upcaster[];
  /** A stream that is gone answers "not found". */
  isGone?(state: State): boolean;

  /** The tables that `project` fills, and that a rebuild empties. */
  tables: string[];
  /** Writes the read model from its arguments alone, to the same effect whether steps come at once or one by one. */
  project(db: Db, streams: StreamHistory<State, Event>[]): Promise<void>;
  /** The refusal, if any, for a state that would break the read model's named constraint. */
  refusal?(constraint: string, state: State): Problem | undefined;

  /** The public events for one command's steps. Say all that is true: the dispatcher drops what is redundant. */
  toPublicEvents?(progress: StreamHistory<State, Event>): Announcement<State>[];
  /** The whole of each entity for full payloads, in REST's spelling. Called once the command has done its writes. */
  snapshots?(db: Db, states: State[]): unknown[] | Promise<unknown[]>;
}

export type AnyAggregate = Aggregate<unknown, DomainEvent>;
