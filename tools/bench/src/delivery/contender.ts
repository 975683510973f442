import type { WorkEvent } from './workload';

/** One way of getting events to their endpoints. */
export interface Contender extends AsyncDisposable {
  name: string;
  /** The process that signs and sends. */
  pid: number;
  /** The servers that it stores in, by name. */
  servers: Record<string, number>;
  /** Publishes so many events as fast as they are accepted. */
  flood(count: number, manner: Manner): Promise<void>;
  /** Whether its log has the first attempt of so many deliveries. */
  hasLogged(count: number): Promise<boolean>;
  /** Deletes what the round stored, and leaves PostgreSQL nothing to catch up on. */
  forget(): Promise<void>;
}

export type Manner = 'in batches' | 'one by one';

export interface Queue extends Contender {
  publish(events: WorkEvent[]): Promise<unknown>;
}
