import { OPERATIONAL_EVENTS } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import type { Exhausted, Outcome } from '../store/outcomes';
import { isOperational } from '../../subscriptions/event-types/catalogue';
import { deliveryIdOf, type Event, keyOf } from '../../events/event';
import { holdEvents, storeEvents } from '../../events/event-log';

const TYPE = 'webhook.delivery_exhausted';

function eventFor({ job: { queue, event }, attempt }: Outcome, attemptCount: number, now: string): Event {
  const { id: webhookId, name: webhookName, organizationId, libraryId } = queue.endpoint;
  const deliveryId = deliveryIdOf(event.key, webhookId);
  const id = keyOf(deliveryId, `exhausted after ${attemptCount}`);
  const { responseCode, failure } = attempt;
  return {
    key: keyOf(organizationId, id),
    organizationId,
    libraryId,
    id,
    changeId: id,
    type: TYPE,
    subjectId: webhookId,
    permission: OPERATIONAL_EVENTS[TYPE].permission,
    occurredAt: now,
    receivedAt: now,
    data: JSON.stringify({
      webhookId,
      webhookName,
      deliveryId,
      event: event.type,
      attemptCount,
      responseCode,
      failure,
    }),
    snapshot: null,
    requestId: event.requestId,
    traceparent: event.traceparent,
  };
}

/** Publishes an event for each exhausted delivery. That of an operational event causes none, or there would be no end. */
export async function publishExhausted(
  db: Db,
  exhausted: Exhausted[],
  outcomes: Outcome[],
  now: string,
): Promise<void> {
  if (exhausted.length === 0) return;
  const counts = new Map(exhausted.map((each) => [`${each.webhookId} ${each.position}`, each.attemptCount]));
  const events = outcomes.flatMap((outcome) => {
    const { queue, event } = outcome.job;
    const attemptCount = counts.get(`${queue.id} ${event.position}`);
    return attemptCount && !isOperational(event.type) ? eventFor(outcome, attemptCount, now) : [];
  });
  const stored = await storeEvents(db, events);
  await holdEvents(
    db,
    stored.map((event) => ({ event, readyAt: now, isInLine: false })),
  );
}
