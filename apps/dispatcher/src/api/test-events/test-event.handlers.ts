import { invalid, isRecord, MAX_WAIT_SECONDS, TestWebhook, type WebhookTest } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock, traceparent } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import type { Attempt } from '../../delivery/http/attempt';
import { Sender } from '../../delivery/http/sender';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import type { Catalogue } from '../../subscriptions/event-types/catalogue';
import { FORMAT_RULES } from '../../subscriptions/webhooks/format-rules';
import { bodyOf, maskedHeaders } from '../../delivery/http/formats/message';
import { IngestTransactions } from '../../ingest/ingest-transaction';
import { deliveryIdOf, type Event, keyOf } from '../../events/event';
import { storeEvents } from '../../events/event-log';
import { requireReadable } from '../reach';
import { sampleOf } from './samples';

const TEST_HEADERS = { 'countersign-test': 'true' };

@Injectable()
export class TestEventHandlers {
  constructor(
    private readonly cache: SubscriptionCache,
    private readonly sender: Sender,
    private readonly transactions: IngestTransactions,
    private readonly clock: Clock,
  ) {}

  @Handles(TestWebhook)
  async test(query: TestWebhook, context: QueryContext): Promise<WebhookTest> {
    const subscriptions = await this.cache.of(context);
    const endpoint = subscriptions.endpoint(query.webhookId) as Endpoint;
    const event = this.madeUp(query, endpoint, subscriptions.catalogue, context);
    const timeoutSeconds = Math.min(endpoint.timeoutSeconds, MAX_WAIT_SECONDS);
    const attempt = endpoint.pull
      ? await this.leaveForPull(endpoint, event)
      : await this.sender.send(endpoint, event, { timeoutSeconds, headers: TEST_HEADERS });
    const headers = maskedHeaders(
      endpoint,
      endpoint.secrets(),
      deliveryIdOf(event.key, endpoint.id),
      attempt.attemptedAt,
    );
    return {
      ...attempt,
      number: 1,
      success: attempt.failure === null,
      requestHeaders: endpoint.pull ? headers : { ...headers, ...TEST_HEADERS },
      requestBody: bodyOf(endpoint, event),
    };
  }

  private madeUp(
    { type: name, data }: TestWebhook,
    endpoint: Endpoint,
    catalogue: Catalogue,
    context: QueryContext,
  ): Event {
    const { organizationId, libraryId, format } = endpoint;
    const type = catalogue.require(name ?? (catalogue.expand(endpoint)[0] as string), 'type');
    if (!FORMAT_RULES[format].expresses(type.name))
      throw invalid('type', `is one that the ${format} format cannot express`);
    if (data !== undefined && !isRecord(data)) throw invalid('data', 'must be an object');
    requireReadable(context, type, libraryId);
    const [id, subjectId, now] = [uuid(), uuid(), this.clock.now().toISOString()];
    return {
      key: keyOf(organizationId, id),
      organizationId,
      libraryId,
      id,
      changeId: id,
      type: type.name,
      subjectId,
      permission: type.permission,
      occurredAt: now,
      receivedAt: now,
      ...(data ? { data: JSON.stringify(data), snapshot: null } : sampleOf(type, subjectId)),
      requestId: context.requestId,
      traceparent: traceparent() ?? null,
    };
  }

  /** There is no receiver to answer, so the event joins the endpoint's messages. */
  private async leaveForPull(endpoint: Endpoint, event: Event): Promise<Attempt> {
    await this.transactions.run(
      [endpoint.organizationId],
      { skipLocked: false },
      async ({ db, organizations, deliveries }) => {
        const stored = await storeEvents(db, [{ ...event, isTest: true }]);
        await deliveries.store(
          db,
          organizations,
          stored.map((each) => ({ endpoint, event: each })),
        );
      },
    );
    const noAnswer = { responseCode: null, responseHeaders: {}, responseBody: null, responseTimeMs: 0 };
    return { ...noAnswer, attemptedAt: event.receivedAt, url: '', failure: null, errorMessage: null };
  }
}
