import { beginSpan, counter, histogram, log } from '@countersign/service';
import { deliveryIdOf, type Event } from '../events/event';
import type { Endpoint } from '../subscriptions/cache/endpoint';
import type { Attempt } from './http/attempt';
import type { Outcome } from './scheduler/scheduler-store';

const attempts = counter('countersign_delivery_attempts_total', 'Attempts to deliver, by outcome.', [
  'outcome',
]);
const durations = histogram('countersign_delivery_attempt_seconds', 'How long attempts took.');

/** Gives an attempt its span, in the trace of the request that caused its event. */
export function tracedAttempt(
  { id: webhookId }: Endpoint,
  event: Event,
  send: () => Promise<Attempt>,
): Promise<Attempt> {
  const span = beginSpan('deliver', { parent: event.traceparent, kind: 'client' });
  if (!span) return send();
  return send().then((attempt) => {
    const attributes = {
      deliveryId: deliveryIdOf(event.key, webhookId),
      webhookId,
      event: event.type,
      outcome: attempt.failure ?? 'delivered',
    };
    span.end({ failed: attempt.failure !== null, attributes });
    return attempt;
  });
}

/** Gives an attempt its line in the log, and its metrics. */
export function observeAttempt({
  endpoint: { id: webhookId },
  event: { key, type: event, requestId, traceparent },
  attempt: { responseCode, responseTimeMs, failure },
  status,
}: Outcome): void {
  const deliveryId = deliveryIdOf(key, webhookId);
  const outcome = failure ?? 'delivered';
  const traceId = traceparent?.slice(3, 35);
  log.info(
    { deliveryId, webhookId, event, outcome, requestId, traceId, responseCode, responseTimeMs, status },
    'delivery attempt',
  );
  attempts.add({ outcome });
  durations.observe({}, responseTimeMs / 1000);
}
