import type { DeliveryStatus } from '@countersign/contracts';

const MAX_JITTER = 0.1;

export interface Verdict {
  status: Exclude<DeliveryStatus, 'PENDING'>;
  retryInSeconds: number | null;
}

export interface Policy {
  schedule: number[];
  maxRetries: number;
}

/** What follows an attempt. `attempt` counts from 1, and `random` is in [0, 1). */
export function afterAttempt(
  succeeded: boolean,
  attempt: number,
  { schedule, maxRetries }: Policy,
  random: number,
): Verdict {
  if (succeeded) return { status: 'DELIVERED', retryInSeconds: null };
  const delay = attempt <= maxRetries ? schedule[attempt - 1] : undefined;
  if (delay === undefined) return { status: 'FAILED', retryInSeconds: null };
  return { status: 'RETRYING', retryInSeconds: delay * (1 + MAX_JITTER * random) };
}
