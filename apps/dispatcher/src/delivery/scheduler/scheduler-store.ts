import type { LoggedEvent } from '../../events/event';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import type { Attempt } from '../http/attempt';
import type { RetryDecision } from './retry-policy';

/** A lease lapses when it has not been renewed for this long. */
export const LEASE_MS = 10_000;

/** What the scheduler needs of the place where deliveries are kept. Spans of time are relative, so no clocks are compared. */
export interface SchedulerStore {
  /** The endpoints that have something queued. It also brings these organizations' webhooks up to date. */
  survey(organizationIds: string[]): Promise<Backlog[]>;
  /** Leases due deliveries, as far as the limits that replicas share allow. Gives one result for each request. */
  claim(claim: Claim): Promise<ClaimResult[]>;
  /** Logs attempts, and queues their retries. Doing it twice counts once, and one under a lapsed lease does not count. */
  record(outcomes: Outcome[]): Promise<void>;
  /** Queues deliveries that were leased and never started. */
  putBack(deliveries: LeasedDelivery[]): Promise<void>;
  /** Extends some leases and deletes others. Gives the ids of those that were still there to extend. */
  renewLeases(inUse: string[], finished: string[]): Promise<string[]>;
  /** Ends these leases and any replica's lapsed ones, and queues what is unfinished under them. */
  endLeases(ids: string[]): Promise<void>;
}

export interface Backlog {
  subscriptions: OrganizationSubscriptions;
  webhookId: string;
  /** Negative if it is overdue. */
  dueInMs: number;
  /** What is left of a pause that the receiver asked any replica for. */
  throttledForMs: number;
}

export interface Claim {
  leaseId: string;
  requests: ClaimRequest[];
  /** It stops once the events weigh this much. */
  maxBytes: number;
  /** Takes the newest deliveries that have had no attempt, in place of those that have been due the longest. */
  onlyUntried: boolean;
}

export interface ClaimRequest {
  endpoint: Endpoint;
  /** Attempts a second for its whole organization. */
  planRate: number | undefined;
  count: number;
}

export interface ClaimResult {
  deliveries: ClaimedDelivery[];
  /** When the next one is due; null if the endpoint has none. */
  dueInMs: number | null;
  /** How long a shared limit will refuse more. */
  limitedForMs: number;
}

export interface ClaimedDelivery {
  event: LoggedEvent;
  retriesSpent: number;
  /** How long ago a failure of it was first excused, if one was. */
  excusedForMs: number | null;
}

export interface LeasedDelivery {
  leaseId: string;
  endpoint: Endpoint;
  event: LoggedEvent;
}

export interface Outcome extends LeasedDelivery, RetryDecision {
  /** It came from the queue, and not straight from intake. */
  wasClaimed: boolean;
  attempt: Attempt;
  /** Set while the endpoint's circuit is open. */
  probeInMs: number | null;
  throttledForMs: number;
}
