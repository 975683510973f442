import type { DeliveryStatus } from '@countersign/contracts';

const MAX_JITTER = 0.1;
export const MAX_RETRY_AFTER_SECONDS = 3600;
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
  /** The endpoint's circuit was open, so the failure says nothing about this delivery. */
  isExcused?: boolean;
}

export interface RetryDecision {
  status: Exclude<DeliveryStatus, 'PENDING'>;
  retriesSpent: number;
  retryInSeconds: number | null;
}

/** What follows a failed attempt. `random` is in [0, 1). */
export function afterFailure(
  { retriesSpent, retryAfter = 0, isExcused }: Failure,
  { schedule, maxRetries }: Policy,
  random: number,
): RetryDecision {
  const asked = Math.min(retryAfter, MAX_RETRY_AFTER_SECONDS);
  if (isExcused) return { status: 'RETRYING', retriesSpent, retryInSeconds: asked };
  const delay = retriesSpent < maxRetries ? schedule[retriesSpent] : undefined;
  if (delay === undefined) return { status: 'FAILED', retriesSpent, retryInSeconds: null };
  return {
    status: 'RETRYING',
    retriesSpent: retriesSpent + 1,
    retryInSeconds: Math.max(asked, delay * (1 + MAX_JITTER * random)),
  };
}

/** The seconds that a `Retry-After` header asks for, as a count or as a date. */
export function retryAfterOf(header: string | undefined, now: number): number | undefined {
  if (!header) return undefined;
  if (/^\d+$/.test(header)) return Number(header);
  const seconds = header.endsWith('GMT') ? (Date.parse(header) - now) / 1000 : NaN;
  return seconds > 0 ? seconds : undefined;
}
