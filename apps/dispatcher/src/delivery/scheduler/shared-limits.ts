import type { ClaimRequest } from './scheduler-store';

/** A bucket holds a tenth of a second's attempts, so they go out evenly. The fraction absorbs late timers. */
const BURST_SECONDS = 0.1;
const MIN_BURST = 1.2;
/** How soon a replica asks again for a slot that another replica holds. */
const SLOT_POLL_MS = 250;

type Limited = Pick<ClaimRequest, 'endpoint' | 'planRate'>;

interface Rate {
  /** Of a webhook or an organization. */
  id: string;
  perSecond: number;
}

export interface Bucket {
  tokens: number;
  filledMsAgo: number;
}

/** Whether an endpoint has a limit that holds over all replicas. Its deliveries always go through the queue. */
export const hasSharedLimit = ({ endpoint, planRate }: Limited): boolean =>
  endpoint.rateLimit !== null || endpoint.maxConcurrency !== null || planRate !== undefined;

export function ratesOf({ endpoint, planRate }: Limited): Rate[] {
  return [
    ...(endpoint.rateLimit === null ? [] : [{ id: endpoint.id, perSecond: endpoint.rateLimit }]),
    ...(planRate === undefined ? [] : [{ id: endpoint.organizationId, perSecond: planRate }]),
  ];
}

/** The rates and `max_concurrency` of one claim. The store reads the buckets and leases under a lock, and saves `tokens`. */
export class SharedLimits {
  readonly tokens = new Map<string, number>();

  constructor(
    requests: Limited[],
    buckets: Map<string, Bucket>,
    /** How many deliveries each webhook has leased, on all replicas. */
    private readonly leased: Map<string, number>,
  ) {
    for (const { id, perSecond } of requests.flatMap(ratesOf)) {
      const burst = Math.max(MIN_BURST, perSecond * BURST_SECONDS);
      const { tokens, filledMsAgo } = buckets.get(id) ?? { tokens: burst, filledMsAgo: 0 };
      this.tokens.set(id, Math.min(burst, tokens + (perSecond * Math.max(0, filledMsAgo)) / 1000));
    }
  }

  /** Takes as much of a request as the limits allow. */
  take(request: ClaimRequest): number {
    const byRate = ratesOf(request).map(({ id }) => Math.floor(this.tokens.get(id) ?? 0));
    const granted = Math.max(0, Math.min(request.count, this.freeSlotsOf(request), ...byRate));
    this.giveBack(request, -granted);
    return granted;
  }

  giveBack(request: Limited, count: number): void {
    for (const { id } of ratesOf(request)) this.tokens.set(id, (this.tokens.get(id) ?? 0) + count);
    this.leased.set(request.endpoint.id, (this.leased.get(request.endpoint.id) ?? 0) - count);
  }

  limitedForMs(request: Limited): number {
    const untilToken = ratesOf(request).map(
      ({ id, perSecond }) => ((1 - (this.tokens.get(id) ?? 0)) / perSecond) * 1000,
    );
    return Math.max(this.freeSlotsOf(request) > 0 ? 0 : SLOT_POLL_MS, ...untilToken);
  }

  private freeSlotsOf({ endpoint: { id, maxConcurrency } }: Limited): number {
    return (maxConcurrency ?? Infinity) - (this.leased.get(id) ?? 0);
  }
}
