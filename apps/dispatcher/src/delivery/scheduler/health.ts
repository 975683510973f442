import type { AutoDisableReason } from '../../subscriptions/webhooks/webhook';
import { isGone } from './answers';
import type { Outcome } from './scheduler-store';

/** A longer time in which no attempt was made or planned is silence, which is not failure. */
const LONGEST_SILENCE_MS = 6 * 3_600_000;

/** Times are in milliseconds. */
export interface Health {
  /** When the present run of failures began. */
  failingSince: number | null;
  /** How far that run is known to reach: to its last failure, or to the retry or probe that is to follow. */
  failingUntil: number | null;
  /** The circuit's next probe. */
  pausedUntil: number | null;
  throttledUntil: number | null;
  /** Why the endpoint is to be disabled. */
  verdict: AutoDisableReason | null;
}

/** An endpoint's health after one more attempt. */
export function healthAfter(health: Health, outcome: Outcome, now: number, disableAfterMs: number): Health {
  const { endpoint, attempt, retryInSeconds, probeInMs, throttledForMs } = outcome;
  // What the previous URL answered says nothing of the present one.
  if (attempt.url !== endpoint.url) return health;
  if (!attempt.failure) return { ...health, failingSince: null, failingUntil: null, pausedUntil: null };

  const silence = now - attempt.responseTimeMs - (health.failingUntil ?? -Infinity);
  const goesOn = silence <= Math.min(LONGEST_SILENCE_MS, disableAfterMs / 2);
  const failingSince = (goesOn ? health.failingSince : null) ?? now;
  const nextAttemptAt = now + Math.max((retryInSeconds ?? 0) * 1000, probeInMs ?? 0, throttledForMs);
  const hasFailedTooLong = endpoint.autoDisable && now - failingSince > disableAfterMs;
  return {
    failingSince,
    failingUntil: Math.max(nextAttemptAt, health.failingUntil ?? 0),
    pausedUntil: probeInMs === null ? null : now + probeInMs,
    throttledUntil: throttledForMs > 0 ? now + throttledForMs : health.throttledUntil,
    verdict: isGone(endpoint, attempt) ? 'gone' : (health.verdict ?? (hasFailedTooLong ? 'failing' : null)),
  };
}
