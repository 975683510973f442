import { column, Db, sql, type Sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { LEASED } from './leased';
import { type Delivery, unlease } from './queue';

const LEASE_MS = 10_000;
/** Hanging attempts can hold thousands of leases, so each is renewed only once it is this old. */
const RENEW_AFTER_MS = 3000;
/** A replica stops starting attempts this long before another could take them over. */
const MARGIN_MS = 1000;

const LEASE_END: Sql = sql`clock_timestamp() + make_interval(secs => ${LEASE_MS / 1000})`;

/** This replica's right to a batch of deliveries. One row covers them all, so no delivery is written to claim it. */
export class Lease {
  readonly id = uuid();
  /** The deliveries whose outcome is not stored yet. */
  unsettled = 0;
  isLost = false;
  renewedAt = performance.now();

  /** False in a process that was frozen or cut off, until it learns whether the lease is still its own. */
  get isSafe(): boolean {
    return performance.now() - this.renewedAt < LEASE_MS - MARGIN_MS;
  }

  storeWith(db: Db, deliveries: Delivery[]): Promise<void> {
    return db.run(sql`
      insert into leases values (${this.id}, ${LEASE_END}, ${column(deliveries, 'uuid', ({ endpoint }) => endpoint.id)},
        ${column(deliveries, 'bigint', ({ event }) => event.position)}, ${column(deliveries, 'uuid', ({ event }) => event.key)})`);
  }

  /** The statement that stores it with the rows of a table that has `webhook_id`, `position` and `event_key`. */
  insertionFrom(table: Sql): Sql {
    return sql`
      insert into leases select ${this.id}, ${LEASE_END}, array_agg(webhook_id), array_agg(position), array_agg(event_key)
      from ${table} having count(*) > 0`;
  }
}

/** A lease is renewed only once it is held here, so one whose commit went unheard lapses like a dead replica's. */
@Injectable()
export class Leases {
  private readonly held = new Set<Lease>();

  constructor(private readonly db: Db) {}

  hold(lease: Lease, deliveries: number): void {
    lease.unsettled = deliveries;
    if (deliveries > 0) this.held.add(lease);
  }

  /** Extends those that are in use, and deletes those that are done with. */
  async renew(): Promise<void> {
    const startedAt = performance.now();
    const all = [...this.held].filter(
      ({ unsettled, renewedAt }) => unsettled === 0 || startedAt - renewedAt >= RENEW_AFTER_MS,
    );
    if (all.length === 0) return;
    const ids = (inUse: boolean): string[] =>
      all.filter(({ unsettled }) => unsettled > 0 === inUse).map(({ id }) => id);
    const rows = await this.db.rows<{ id: string }>(sql`
      with done as (delete from leases where id = any(${ids(false)}::uuid[]))
      update leases set expires_at = ${LEASE_END} where id = any(${ids(true)}::uuid[]) returning id`);

    const renewed = new Set(rows.map(({ id }) => id));
    for (const lease of all) {
      if (renewed.has(lease.id)) lease.renewedAt = startedAt;
      else lease.isLost = this.held.delete(lease);
    }
  }

  /** Queues what is unfinished under any replica's lapsed leases. */
  async reapLapsed(): Promise<void> {
    const lapsed = sql`select id from leases where expires_at < now() limit 100`;
    while (await this.db.row(lapsed)) if (!(await this.reap(lapsed))) return;
  }

  /** At shutdown, hands over at once what would otherwise wait for the leases to lapse. */
  async surrender(): Promise<void> {
    await this.reap(sql`select id from leases where id = any(${[...this.held].map(({ id }) => id)}::uuid[])`);
  }

  private reap(leases: Sql): Promise<boolean> {
    return this.db.transaction(async (db) => {
      const ids = (await db.rows<{ id: string }>(sql`${leases} for update skip locked`)).map(({ id }) => id);
      await unlease(db, sql`select * from ${LEASED} as leased where lease_id = any(${ids}::uuid[])`);
      await db.run(sql`delete from leases where id = any(${ids}::uuid[])`);
      return ids.length > 0;
    });
  }
}
