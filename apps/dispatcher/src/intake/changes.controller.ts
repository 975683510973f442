import {
  type Change,
  type ChangeReference,
  CHANGES_CONSUMER,
  CHANGES_STREAM,
  SERVICES,
  subjects,
} from '@countersign/contracts';
import { Db, sql } from '@countersign/event-store';
import { type Batch, Broker, Consumes, request } from '@countersign/messaging';
import { log } from '@countersign/service';
import { Controller } from '@nestjs/common';
import { Courier } from '../delivery/courier';
import { enqueue } from '../delivery/delivery-queue';
import { fanOut, type Subscriber } from './fan-out';

/** Turns our own services' changes into stored deliveries. */
@Controller()
export class ChangesController {
  constructor(
    private readonly db: Db,
    private readonly broker: Broker,
    private readonly courier: Courier,
  ) {}

  @Consumes({ stream: CHANGES_STREAM, subjects: [subjects.changes('>')], durable: CHANGES_CONSUMER })
  async take(batch: Batch): Promise<void> {
    const changes = await this.read(batch);
    const organizationIds = [...new Set(changes.map(({ organizationId }) => organizationId))];
    const webhooks = await this.db.rows<Subscriber>(sql`
      select id, organization_id, library_id, events, format, created_at from webhooks
      where organization_id = any(${organizationIds}::uuid[]) and is_enabled and not is_archived`);

    await enqueue(
      this.db,
      changes.flatMap((change) => fanOut(change, webhooks)),
    );
    this.courier.wake();
    this.sendReceipts(changes);
  }

  private async read(batch: Batch): Promise<Change[]> {
    const changes: Change[] = [];
    for (const message of batch.messages) {
      try {
        const body = message.json<Change | ChangeReference>();
        const change = 'tooLarge' in body ? await this.fetchWhole(body) : body;
        if (change) changes.push(change);
      } catch (err) {
        // Without a receipt its source relays it again, so nothing is lost by letting it go.
        log.warn({ err, subject: message.subject }, 'a change could not be read');
      }
    }
    return changes;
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
