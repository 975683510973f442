import type { DeliveryStatus } from '@countersign/contracts';

const MAX_JITTER = 0.1;
/** A delivery's failures are excused for at most this long, so that none is retried for ever. */
export const PATIENCE_MS = 24 * 3_600_000;
/** As `retriesSpent`, it leaves a delivery one attempt under any policy. */
export const ALL_RETRIES = 1000;

export interface Policy {
  schedule: number[];
  maxRetries: number;
}

export interface Failure {
  retriesSpent: number;
  /** What the receiver asked for, in seconds. */
  retryAfter?: number;
  /** The endpoint asked for patience, or its circuit was open, so the failure says nothing about this delivery. */
  hasExcuse?: boolean;
  /** How long ago a failure of this delivery was first excused. */
  excusedForMs?: number;
}

export interface RetryDecision {
  status: Exclude<DeliveryStatus, 'PENDING'>;
  retriesSpent: number;
  retryInSeconds: number | null;
  isExcused: boolean;
}

export const finished = (status: 'DELIVERED' | 'FAILED', retriesSpent: number): RetryDecision => ({
  status,
  retriesSpent,
  retryInSeconds: null,
  isExcused: false,
});

/** What follows a failed attempt. `random` is in [0, 1). */
export function afterFailure(
  { retriesSpent, retryAfter = 0, hasExcuse, excusedForMs = 0 }: Failure,
  { schedule, maxRetries }: Policy,
  random: number,
): RetryDecision {
  if (hasExcuse && excusedForMs < PATIENCE_MS)
    return { status: 'RETRYING', retriesSpent, retryInSeconds: retryAfter, isExcused: true };
  const delay = retriesSpent < maxRetries ? schedule[retriesSpent] : undefined;
  if (delay === undefined) return finished('FAILED', retriesSpent);
  return {
    status: 'RETRYING',
    retriesSpent: retriesSpent + 1,
    retryInSeconds: Math.max(retryAfter, delay * (1 + MAX_JITTER * random)),
    isExcused: false,
  };
}
