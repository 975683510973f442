import type { PublicEvent, Problem } from '@countersign/contracts';
import type { Db } from '@countersign/database';

export interface DomainEvent {
  type: string;
}

/** Whose a stream is. It never changes. */
export interface Tenant {
  organizationId: string;
  libraryId: string | null;
}

/** The circumstances of an event, which the store records beside it. */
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

/** A kind of entity: how its events add up, and what follows from them. */
export interface Aggregate<State, Event extends DomainEvent> {
  /** In snake_case; it also names the error `<kind>_not_found`. */
  kind: string;
  initialState: State;
  /** Pure. It returns a new state, which must survive a trip through JSON. */
  evolve(state: State, event: Event, metadata: EventMetadata): State;
  /** Raise it when `State` or `evolve` changes: cached states of another version are made again from the log. */
  stateVersion?: number;
  /** Raise it when the events' fields change. It is recorded with each event. */
  schemaVersion?: number;
  /** A stream that is gone answers "not found". */
  isGone?(state: State): boolean;

  /** The tables that `project` fills, and that a rebuild empties. */
  tables: string[];
  /** Writes the read model from its arguments alone, to the same effect whether steps come at once or one by one. */
  project(db: Db, streams: StreamHistory<State, Event>[]): Promise<void>;
  /** The refusal, if any, for a state that would break the read model's named constraint. */
  refusal?(constraint: string, state: State): Problem | undefined;

  /** The public events for one command's steps. Say all that is true: the dispatcher drops what is redundant. */
  toPublicEvents?(progress: StreamHistory<State, Event>): PublicEvent[];
  /** The whole of each entity for full payloads, in REST's spelling. Called once the command has done its writes. */
  snapshots?(db: Db, states: State[]): unknown[] | Promise<unknown[]>;
}

export type AnyAggregate = Aggregate<unknown, DomainEvent>;
