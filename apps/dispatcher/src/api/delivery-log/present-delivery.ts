import { notFound, type WebhookLog } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { bodyOf, maskedHeaders } from '../../delivery/http/formats/message';
import { findDelivery, type LoggedDelivery } from '../../delivery/store/delivery-log';
import { deliveryIdOf, isVisibleIn } from '../../events/event';
import type { Endpoint } from '../../subscriptions/cache/endpoint';

export async function requireDelivery(db: Db, webhookId: string, id: string): Promise<LoggedDelivery> {
  const delivery = await findDelivery(db, webhookId, id);
  if (!delivery) throw notFound('delivery', id);
  return delivery;
}

export function presentDelivery(
  delivery: LoggedDelivery,
  endpoint: Endpoint,
  context: QueryContext,
): WebhookLog {
  const { event, status, attemptCount, createdAt } = delivery;
  const id = deliveryIdOf(event.key, endpoint.id);
  const mayRead =
    context.can(event.permission, event.libraryId) && isVisibleIn(context.viewIn(event.libraryId), event);
  const body = mayRead ? bodyOf(endpoint, event) : null;
  const attempts = delivery.attempts.map((attempt, index, shown) => ({
    ...attempt,
    number: attemptCount - shown.length + index + 1,
    requestHeaders: maskedHeaders(endpoint, endpoint.secrets(), id, attempt.attemptedAt),
    // A receiver may echo what it was sent.
    responseBody: mayRead ? attempt.responseBody : null,
  }));
  const last = attempts.at(-1);
  return {
    id,
    webhookId: endpoint.id,
    event: event.type,
    sourceId: event.id,
    changeId: event.changeId,
    subjectId: event.subjectId,
    payload: body && JSON.parse(body),
    body,
    status,
    responseCode: last?.responseCode ?? null,
    responseTimeMs: last?.responseTimeMs ?? null,
    errorMessage: delivery.cancelledBecause ?? last?.errorMessage ?? null,
    attemptCount,
    attempts,
    nextRetryAt: status === 'RETRYING' ? delivery.dueAt : null,
    isAcknowledged: status === 'DELIVERED',
    createdAt,
  };
}
