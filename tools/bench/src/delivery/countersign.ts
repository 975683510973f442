import { randomUUID } from 'node:crypto';
import { subjects } from '@countersign/contracts';
import { type Stack, Tenant } from '@countersign/testing';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import pg from 'pg';
import { inParallel } from '../harness/measure';
import type { Manner, Queue } from './contender';
import {
  type Audience,
  EVENT_TYPE,
  inBatches,
  SECRET,
  topicsOf,
  UNACKNOWLEDGED,
  type WorkEvent,
} from './workload';

const EVENTS_PER_BATCH = 100;

/** An organization with its webhooks, and a service that publishes to JetStream. */
export class Countersign implements Queue {
  readonly webhookIds: string[] = [];
  private readonly subjectPrefix = `${randomUUID().slice(0, 8)}-`;
  private readonly stream: JetStreamClient;
  /** The log up to this position outlasts the rounds. */
  private kept = 0;

  private constructor(
    readonly name: string,
    readonly stack: Stack,
    readonly tenant: Tenant,
    readonly audience: Audience,
    private readonly nats: NatsConnection,
    private readonly db: pg.Client,
  ) {
    this.stream = jetstream(nats, { timeout: 60_000 });
  }

  static async on(
    stack: Stack,
    audience: Audience,
    { tenant, settings, name = 'Countersign' }: { tenant?: Tenant; settings?: object; name?: string } = {},
  ): Promise<Countersign> {
    const { url: servers, user, password: pass } = stack.local.nats;
    const db = new pg.Client(stack.operator.databaseUrl);
    await db.connect();
    const nats = await connect({ servers, user, pass, noAsyncTraces: true });
    const countersign = new Countersign(
      name,
      stack,
      tenant ?? (await Tenant.create(stack)),
      audience,
      nats,
      db,
    );
    await inParallel(audience.endpoints, 2, (endpoint) => countersign.subscribe(endpoint, settings));
    return countersign;
  }

  get pid(): number {
    return this.stack.local.pids.dispatcher as number;
  }

  get servers(): Record<string, number> {
    const { postgres, nats } = this.stack.local.pids;
    return { PostgreSQL: postgres as number, NATS: nats as number };
  }

  publish(batch: WorkEvent[]): Promise<unknown> {
    const { id: changeId, occurredAt } = batch[0] as WorkEvent;
    const events = batch.map(({ id, topic, data }) => ({
      id,
      type: EVENT_TYPE,
      subjectId: this.subjectOf(topic),
      data,
    }));
    return this.stream.publish(
      subjects.ingest(`${this.tenant.id}.${this.tenant.libraryId}`),
      JSON.stringify({ changeId, occurredAt, complete: true, events }),
    );
  }

  flood(count: number, manner: Manner): Promise<void> {
    const size = manner === 'in batches' ? EVENTS_PER_BATCH : 1;
    return inBatches(this.audience, count, { size, width: UNACKNOWLEDGED / size }, (events) =>
      this.publish(events),
    );
  }

  async hasLogged(count: number): Promise<boolean> {
    const { rows } = await this.db.query(
      `select count(*) from dispatcher.deliveries where attempt_count > 0 and position > $1`,
      [this.kept],
    );
    return Number(rows[0].count) >= count;
  }

  /** Makes what is in the log now the history on which later rounds run. */
  async keepLog(): Promise<void> {
    this.kept = (await this.db.query('select max(position) from dispatcher.published_events')).rows[0].max;
  }

  async forget(): Promise<void> {
    for (const table of ['dispatcher.deliveries', 'dispatcher.published_events']) {
      await this.db.query(
        this.kept ? `delete from ${table} where position > ${this.kept}` : `truncate ${table}`,
      );
      if (this.kept) await this.db.query(`vacuum analyze ${table}`);
    }
    // Retries that are left would weigh on the next round.
    await this.db.query('truncate dispatcher.queue, dispatcher.later_attempts');
    await this.db.query('checkpoint');
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([this.nats.close(), this.db.end()]);
  }

  private subjectOf(topic: number): string {
    return `${this.subjectPrefix}${topic}`;
  }

  private async subscribe(endpoint: number, settings?: object): Promise<void> {
    const { id } = await this.tenant.api.ok('POST', '/v1/webhooks', {
      url: `${this.audience.receiverUrl}/${endpoint}`,
      format: 'standard',
      signing_secret: SECRET,
      events: [EVENT_TYPE],
      filter: { subjects: [this.subjectOf(endpoint % topicsOf(this.audience))] },
      ...settings,
    });
    this.webhookIds.push(id);
  }
}
