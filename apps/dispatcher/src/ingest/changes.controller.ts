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
import { type Batch, Broker, Consumes, request } from '@countersign/messaging';
import { log } from '@countersign/service';
import { Controller } from '@nestjs/common';
import { keyOf } from '../events/event';
import { IngestTransactions } from './ingest-transaction';
import { type IncomingEvent, Intake } from './intake';
import { supersedingEvents } from './semantic-priority';

function eventsOf({
  changeId,
  organizationId,
  occurredAt,
  snapshots,
  events,
  ...change
}: Change): IncomingEvent[] {
  const arrivals = events.map(({ id, type, subjectId, libraryId, sequence, data }): IncomingEvent => ({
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
    snapshot: snapshots[subjectId] ? JSON.stringify(snapshots[subjectId]) : null,
    requestId: change.requestId,
    traceparent: change.traceparent ?? null,
    sequence,
    isComplete: true,
  }));
  for (const [event, { key }] of supersedingEvents(
    arrivals,
    ({ type }) => EVENT_TYPES[type as EventName].supersedes ?? [],
  ))
    Object.assign(event, { supersededBy: key, snapshot: null });
  return arrivals;
}

/** Takes in our own services' changes, and gives each a receipt once its deliveries are stored. */
@Controller()
export class ChangesController {
  constructor(
    private readonly broker: Broker,
    private readonly transactions: IngestTransactions,
    private readonly intake: Intake,
  ) {}

  @Consumes({ stream: CHANGES_STREAM, subjects: [subjects.changes('>')], durable: CHANGES_CONSUMER })
  async take({ messages }: Batch): Promise<void> {
    const [changes, arrivals]: [Change[], IncomingEvent[][]] = [[], []];
    for (const message of messages) {
      try {
        const body = message.json<Change | ChangeReference>();
        const change = 'tooLarge' in body ? await this.fetchWhole(body) : body;
        if (!change) continue;
        arrivals.push(eventsOf(change));
        changes.push(change);
      } catch (err) {
        // Without a receipt its source relays it again, so nothing is lost by letting it go.
        log.warn({ err, subject: message.subject }, 'a change could not be read');
      }
    }
    await this.transactions.run(
      changes.map(({ organizationId }) => organizationId),
      (transaction) => this.intake.admitOwn(transaction, arrivals.flat()),
    );
    this.sendReceipts(changes);
  }

  private async fetchWhole({ source, changeId }: ChangeReference): Promise<Change | undefined> {
    const whole = await request<string | null>(
      this.broker,
      { service: source, subject: subjects.largeChange(source) },
      changeId,
    );
    return whole === null ? undefined : (JSON.parse(whole) as Change);
  }

  private sendReceipts(changes: Change[]): void {
    for (const service of SERVICES) {
      const changeIds = changes.filter(({ source }) => source === service).map(({ changeId }) => changeId);
      if (changeIds.length > 0)
        this.broker.connection.publish(subjects.receipts(service), JSON.stringify(changeIds));
    }
  }
}
