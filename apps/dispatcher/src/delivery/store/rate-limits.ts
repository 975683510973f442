import { column, type Db, sql } from '@countersign/database';
import type { EndpointQueue } from '../scheduler/endpoint-queue';

/** A bucket holds a tenth of a second's attempts, so they go out evenly. The fraction absorbs late timers. */
const BURST_SECONDS = 0.1;
const MIN_BURST = 1.2;

interface Limit {
  id: string;
  rate: number;
}

function limitsOf({ id, endpoint, subscriptions }: EndpointQueue): Limit[] {
  return [
    ...(endpoint.rateLimit === null ? [] : [{ id, rate: endpoint.rateLimit }]),
    ...(subscriptions.planRate === undefined
      ? []
      : [{ id: subscriptions.organizationId, rate: subscriptions.planRate }]),
  ];
}

/** The token buckets of some endpoints and their organizations. They are rows, so all replicas share one rate. */
export class RateBuckets {
  private constructor(private readonly tokens: Map<string, number>) {}

  /** Fills the buckets for the time that has passed, and locks them until the transaction ends. */
  static async open(db: Db, queues: EndpointQueue[]): Promise<RateBuckets> {
    const limits = [...new Map(queues.flatMap(limitsOf).map((limit) => [limit.id, limit])).values()];
    const rows = await db.rows<{ id: string; tokens: number }>(sql`
      with bucket as (
        select *, greatest(${MIN_BURST}::float, rate * ${BURST_SECONDS}::float) as burst
        from unnest(${column(limits, 'uuid', ({ id }) => id)}, ${column(limits, 'float', ({ rate }) => rate)}) as bucket(id, rate)
      )
      insert into rate_buckets as stored select id, burst, clock_timestamp() from bucket order by id
      on conflict (id) do update set filled_at = clock_timestamp(), tokens = (
        select least(burst, stored.tokens + rate * greatest(0, extract(epoch from clock_timestamp() - stored.filled_at)))
        from bucket where id = stored.id)
      returning id, tokens`);
    return new RateBuckets(new Map(rows.map(({ id, tokens }) => [id, tokens])));
  }

  /** Takes as many tokens as there are, up to `wanted`. */
  take(queue: EndpointQueue, wanted: number): number {
    const granted = Math.min(
      wanted,
      ...limitsOf(queue).map(({ id }) => Math.floor(this.tokens.get(id) ?? 0)),
    );
    this.giveBack(queue, -granted);
    return granted;
  }

  giveBack(queue: EndpointQueue, count: number): void {
    for (const { id } of limitsOf(queue)) this.tokens.set(id, (this.tokens.get(id) ?? 0) + count);
  }

  msUntilToken(queue: EndpointQueue): number {
    return Math.max(
      0,
      ...limitsOf(queue).map(({ id, rate }) => ((1 - (this.tokens.get(id) ?? 0)) / rate) * 1000),
    );
  }

  save(db: Db): Promise<void> {
    return db.run(sql`
      update rate_buckets set tokens = left_over.tokens
      from unnest(${[...this.tokens.keys()]}::uuid[], ${[...this.tokens.values()]}::float[]) as left_over(id, tokens)
      where rate_buckets.id = left_over.id`);
  }
}
