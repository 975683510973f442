import { INGEST_STREAM, invalid, Problem, subjects } from '@countersign/contracts';
import { Db } from '@countersign/database';
import { type Batch, Consumes, type StreamMessage } from '@countersign/messaging';
import { Controller } from '@nestjs/common';
import type { SubscriptionsByOrganization } from '../subscriptions/cache/organization-subscriptions';
import { type Refused, storeDeadLetters } from './dead-letters';
import type { IncomingEvent } from './incoming-event';
import { organizationFilterOf, tenantOf } from './ingest-subject';
import { IngestTransactions } from './ingest-transaction';
import { Intake } from './intake';
import { readChange, textOf } from './published-change';
import { storeOrSetAside } from './refusals';
import { Releaser } from './releaser';

const REQUEST_ID = /^[\w.:-]{1,100}$/;
const TRACEPARENT = /^[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}$/;

/** A message, with the tenant that its subject names. */
interface Published extends ReturnType<typeof tenantOf> {
  message: StreamMessage;
}

/** A header is a convenience, so one that is malformed is left out and refuses nothing. */
function headerOf(message: StreamMessage, name: string, shape: RegExp): string | null {
  try {
    const key = message.headers?.keys().find((each) => each.toLowerCase() === name);
    const value = key && message.headers?.get(key);
    return value && shape.test(value) ? value : null;
  } catch {
    return null;
  }
}

const receivedAtOf = ({ timestampNanos }: StreamMessage): string =>
  new Date(Number(timestampNanos / 1_000_000n)).toISOString();

function eventsOf(
  { message, organizationId, libraryId }: Published,
  organizations: SubscriptionsByOrganization,
): IncomingEvent[] {
  if (!organizationId || !libraryId)
    throw invalid('subject', `must be ${subjects.ingest('<organization id>.<library id>')}`);
  const metadata = {
    organizationId,
    libraryId,
    receivedAt: receivedAtOf(message),
    streamSequence: message.seq,
    requestId: headerOf(message, 'x-request-id', REQUEST_ID),
    traceparent: headerOf(message, 'traceparent', TRACEPARENT),
  };
  return readChange(textOf(message.data), metadata, organizations.of(metadata).catalogue);
}

function refusedOf({ message, ...tenant }: Published, reason: string): Refused {
  const { subject, data: bytes, seq: streamSequence } = message;
  return { ...tenant, subject, reason, bytes, streamSequence, receivedAt: receivedAtOf(message) };
}

function parse(
  published: Published[],
  organizations: SubscriptionsByOrganization,
): { events: IncomingEvent[]; refused: Refused[] } {
  const [events, refused]: [IncomingEvent[], Refused[]] = [[], []];
  for (const each of published) {
    try {
      events.push(...eventsOf(each, organizations));
    } catch (error) {
      refused.push(
        refusedOf(each, error instanceof Problem ? error.message : `It could not be read: ${String(error)}`),
      );
    }
  }
  return { events, refused };
}

/** Takes in what other services publish to JetStream. A message is acknowledged once it is stored, as events or as a dead letter. */
@Controller()
export class IngestController {
  constructor(
    private readonly db: Db,
    private readonly transactions: IngestTransactions,
    private readonly intake: Intake,
    private readonly releaser: Releaser,
  ) {}

  @Consumes({
    stream: INGEST_STREAM,
    subjects: [subjects.ingest('>')],
    durable: 'dispatcher',
    groupOf: organizationFilterOf,
  })
  async take({ messages }: Batch): Promise<StreamMessage[]> {
    const deferred = await storeOrSetAside(
      messages.map((message) => ({ message, ...tenantOf(message.subject) })),
      (published) => this.store(published),
      (published, reason) => storeDeadLetters(this.db, [refusedOf(published, reason)]),
    );
    return deferred.map(({ message }) => message);
  }

  private async store(published: Published[]): Promise<Published[]> {
    let isHolding = false;
    const deferred = await this.transactions.runOnFree(published, async (transaction, free) => {
      const { events, refused } = parse(free, transaction.organizations);
      ({ isHolding } = await this.intake.ingest(transaction, events));
      await storeDeadLetters(transaction.db, refused);
    });
    if (isHolding) this.releaser.wake();
    return deferred;
  }
}
