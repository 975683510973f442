import { OPERATIONAL_EVENTS } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import type { LoggedOutcome } from './outcomes';
import { isOperational } from '../../subscriptions/event-types/catalogue';
import { deliveryIdOf, type Event, keyOf } from '../../events/event';
import { holdEvents, storeEvents } from '../../events/event-log';

const TYPE = 'webhook.delivery_exhausted';

function eventFor(
  { outcome: { endpoint, event, attempt }, attemptCount }: LoggedOutcome,
  now: string,
): Event {
  const { id: webhookId, name: webhookName, organizationId, libraryId } = endpoint;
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
export async function publishExhausted(db: Db, logged: LoggedOutcome[], now: string): Promise<void> {
  const events = logged
    .filter(
      ({ status, cancelledBecause, outcome }) =>
        status === 'FAILED' && !cancelledBecause && !isOperational(outcome.event.type),
    )
    .map((exhausted) => eventFor(exhausted, now));
  const stored = await storeEvents(db, events);
  await holdEvents(
    db,
    stored.map((event) => ({ event, readyAt: now, isInLine: false })),
  );
}
