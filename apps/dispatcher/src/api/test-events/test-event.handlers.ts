import { invalid, isRecord, MAX_WAIT_SECONDS, TestWebhook, type WebhookTest } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock, traceparent } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import type { Attempt } from '../../delivery/attempt';
import { Sender } from '../../delivery/sender';
import { Directory } from '../../subscriptions/directory/directory';
import type { Endpoint } from '../../subscriptions/directory/endpoint';
import type { Catalogue } from '../../subscriptions/event-types/catalogue';
import { FORMATS } from '../../delivery/http/formats/formats';
import { bodyOf, maskedHeaders } from '../../delivery/http/formats/message';
import { Admissions } from '../../ingest/admissions';
import { deliveryIdOf, type Event, keyOf } from '../../published-events/event';
import { storeEvents } from '../../published-events/event-table';
import { requireReadable } from '../../subscriptions/webhooks/reach';
import { sampleOf } from './samples';

const TEST_HEADERS = { 'countersign-test': 'true' };

@Injectable()
export class TestEventHandlers {
  constructor(
    private readonly directory: Directory,
    private readonly sender: Sender,
    private readonly admissions: Admissions,
    private readonly clock: Clock,
  ) {}

  @Handles(TestWebhook)
  async test(query: TestWebhook, context: QueryContext): Promise<WebhookTest> {
    const roster = await this.directory.of(context);
    const endpoint = roster.endpoint(query.webhookId) as Endpoint;
    const event = this.madeUp(query, endpoint, roster.catalogue, context);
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
    if (!FORMATS[format].expresses(type.name))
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
    await this.admissions.run([endpoint.organizationId], async ({ db, rosters, consignment }) => {
      const stored = await storeEvents(db, [{ ...event, isTest: true }]);
      await consignment.store(
        db,
        rosters,
        stored.map((each) => ({ endpoint, event: each })),
      );
    });
    const noAnswer = { responseCode: null, responseHeaders: {}, responseBody: null, responseTimeMs: 0 };
    return { ...noAnswer, attemptedAt: event.receivedAt, url: '', failure: null, errorMessage: null };
  }
}
