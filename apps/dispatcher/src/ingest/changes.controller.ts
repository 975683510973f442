import {
  type Change,
  type ChangeReference,
  CHANGES_CONSUMER,
  CHANGES_STREAM,
  EVENT_TYPES,
  type EventName,
  SERVICES,
  subjects,
} from '@countersign/contracts';
import { type Batch, Broker, Consumes, request, type StreamMessage } from '@countersign/messaging';
import { log } from '@countersign/service';
import { Controller } from '@nestjs/common';
import { keyOf } from '../events/event';
import { IngestTransactions } from './ingest-transaction';
import type { IncomingEvent } from './incoming-event';
import { Intake } from './intake';
import { storeOrSetAside } from './refusals';
import { supersedingEvents } from './semantic-priority';

function eventsOf({
  changeId,
  organizationId,
  occurredAt,
  snapshots,
  events,
  ...change
}: Change): IncomingEvent[] {
  const incoming = events.map(({ id, type, subjectId, libraryId, sequence, data, view }): IncomingEvent => ({
    key: keyOf(organizationId, id),
    organizationId,
    libraryId,
    id,
    changeId,
    type,
    subjectId,
    permission: EVENT_TYPES[type].permission,
    occurredAt,
    receivedAt: occurredAt,
    data: JSON.stringify(data),
    snapshot: JSON.stringify(snapshots[id] ?? snapshots[subjectId]) ?? null,
    view,
    requestId: change.requestId,
    traceparent: change.traceparent ?? null,
    sequence,
    isComplete: true,
  }));
  for (const [event, { key }] of supersedingEvents(
    incoming,
    ({ type }) => EVENT_TYPES[type as EventName].supersedes ?? [],
  ))
    Object.assign(event, { supersededBy: key, snapshot: null });
  return incoming;
}

interface OwnChange extends Pick<Change, 'source' | 'changeId' | 'organizationId'> {
  message: StreamMessage;
  events: IncomingEvent[];
}

/** Takes in our own services' changes, and gives each a receipt once its deliveries are stored. */
@Controller()
export class ChangesController {
  /** A message that is put off comes again, and may be too large to read twice. */
  private readonly known = new WeakMap<StreamMessage, OwnChange>();

  constructor(
    private readonly broker: Broker,
    private readonly transactions: IngestTransactions,
    private readonly intake: Intake,
  ) {}

  @Consumes({ stream: CHANGES_STREAM, subjects: [subjects.changes('>')], durable: CHANGES_CONSUMER })
  async take({ messages }: Batch): Promise<StreamMessage[]> {
    const changes: OwnChange[] = [];
    for (const message of messages) {
      const change = this.known.get(message) ?? (await this.read(message));
      if (change) changes.push(change);
    }
    const deferred = await storeOrSetAside(
      changes,
      (some) => this.store(some),
      // Without a receipt it stays in its source's outbox, whose age is a metric, and is relayed again.
      ({ source, changeId }, reason) =>
        log.error({ source, changeId, reason }, 'a change could not be stored'),
    );
    for (const change of deferred) this.known.set(change.message, change);
    return deferred.map(({ message }) => message);
  }

  private async read(message: StreamMessage): Promise<OwnChange | undefined> {
    try {
      const body = message.json<Change | ChangeReference>();
      const change = 'tooLarge' in body ? await this.fetchWhole(body) : body;
      if (!change) return undefined;
      const { source, changeId, organizationId } = change;
      return { message, source, changeId, organizationId, events: eventsOf(change) };
    } catch (err) {
      // Without a receipt its source relays it again, so nothing is lost by letting it go.
      log.warn({ err, subject: message.subject }, 'a change could not be read');
      return undefined;
    }
  }

  private async store(changes: OwnChange[]): Promise<OwnChange[]> {
    let stored: OwnChange[] = [];
    const deferred = await this.transactions.runOnFree(changes, async (transaction, free) => {
      await this.intake.ingest(
        transaction,
        // An organization that registered a name before it was built in keeps its own meaning of it.
        free
          .flatMap(({ events }) => events)
          .filter((event) => !transaction.organizations.of(event).catalogue.isRegistered(event.type)),
      );
      stored = free;
    });
    this.sendReceipts(stored);
    return deferred;
  }

  private async fetchWhole({ source, changeId }: ChangeReference): Promise<Change | undefined> {
    const whole = await request<string | null>(
      this.broker,
      { service: source, subject: subjects.largeChange(source) },
      changeId,
    );
    return whole === null ? undefined : (JSON.parse(whole) as Change);
  }

  private sendReceipts(changes: OwnChange[]): void {
    for (const service of SERVICES) {
      const changeIds = changes.filter(({ source }) => source === service).map(({ changeId }) => changeId);
      if (changeIds.length > 0)
        this.broker.connection.publish(subjects.receipts(service), JSON.stringify(changeIds));
    }
  }
}
