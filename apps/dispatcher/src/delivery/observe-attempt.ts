import type { DeliveryStatus } from '@countersign/contracts';
import { counter, histogram, log, type Span } from '@countersign/service';
import { deliveryIdOf } from '../events/event';
import type { Attempt } from './http/attempt';
import type { Job } from './scheduler/endpoint-queue';

const attempts = counter('countersign_delivery_attempts_total', 'Attempts to deliver, by outcome.', [
  'outcome',
]);
const durations = histogram('countersign_delivery_attempt_seconds', 'How long attempts took.');

/** Gives an attempt its line in the log and its metrics, and ends its span. */
export function observeAttempt(
  { queue: { id: webhookId }, event: { key, type: event, requestId, traceparent } }: Job,
  { responseCode, responseTimeMs, failure }: Attempt,
  status: DeliveryStatus,
  span: Span | undefined,
): void {
  const deliveryId = deliveryIdOf(key, webhookId);
  const outcome = failure ?? 'delivered';
  const traceId = traceparent?.slice(3, 35);
  log.info(
    { deliveryId, webhookId, event, outcome, requestId, traceId, responseCode, responseTimeMs, status },
    'delivery attempt',
  );
  attempts.add({ outcome });
  durations.observe({}, responseTimeMs / 1000);
  span?.end({ failed: failure !== null, attributes: { deliveryId, webhookId, event, outcome } });
}
