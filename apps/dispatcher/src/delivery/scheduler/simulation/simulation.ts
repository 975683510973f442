import type { LoggedEvent } from '../../../events/event';
import type { Endpoint } from '../../../subscriptions/cache/endpoint';
import { OrganizationSubscriptions } from '../../../subscriptions/cache/organization-subscriptions';
import { NO_SECRETS } from '../../../subscriptions/webhooks/secrets';
import { initialState } from '../../../subscriptions/webhooks/webhook';
import type { Attempt } from '../../http/attempt';
import type { SchedulerClock } from '../clock';
import { Scheduler } from '../scheduler';
import { MemoryStore, type StoredDelivery } from './memory-store';
import { SimulatedClock } from './simulated-clock';

export interface Request {
  at: number;
  event: LoggedEvent;
  /** With this one. */
  inFlight: number;
  /** Set once it is answered. Null for a timeout. */
  code?: number | null;
  endedAt?: number;
}

export type Responder = (request: Request) => { code?: number; afterMs?: number; retryAfter?: number };

/** A webhook with its receiver. */
export interface Hook {
  endpoint: Endpoint;
  respond: Responder;
  requests: Request[];
  inFlight: number;
}

/** Real schedulers, with everything around them simulated: the clock, the store, intake and the receivers. */
export class Simulation {
  readonly clock = new SimulatedClock();
  readonly store = new MemoryStore(this.clock);
  readonly replicas: Scheduler[] = [];
  private readonly crashed = new Set<Scheduler>();
  private readonly organizations = new Map<string, OrganizationSubscriptions>();
  private readonly hooks = new Map<string, Hook>();
  private lastId = 0;

  constructor(
    private readonly random: () => number,
    replicas = 1,
  ) {
    while (this.replicas.length < replicas) this.startReplica();
  }

  organization(id: string): OrganizationSubscriptions {
    if (!this.organizations.has(id)) this.organizations.set(id, new OrganizationSubscriptions(id));
    return this.organizations.get(id) as OrganizationSubscriptions;
  }

  hook(settings: Partial<Endpoint> = {}, respond: Responder = () => ({})): Hook {
    const defaults = {
      organizationId: 'one',
      url: 'https://receiver.test',
      maxRetries: 3,
      timeoutSeconds: 30,
    };
    const endpoint = {
      ...initialState,
      ...defaults,
      id: String(++this.lastId),
      revision: 1,
      secrets: () => NO_SECRETS,
      ...settings,
    };
    const subscriptions = this.organization(endpoint.organizationId);
    subscriptions.put(endpoint);
    this.store.endpoints.set(endpoint.id, { subscriptions, unfinished: new Map(), throttledUntil: 0 });
    const hook = { endpoint, respond, requests: [], inFlight: 0 };
    this.hooks.set(endpoint.id, hook);
    return hook;
  }

  /** Does what one transaction of intake does, on any replica. */
  publish({ endpoint }: Hook, subjectIds: string[]): StoredDelivery[] {
    const replica = this.replicas[Math.floor(this.random() * this.replicas.length)] as Scheduler;
    const { id, organizationId } = endpoint;
    const queue = replica.queueOf(this.organization(organizationId), id);
    const lease = replica.newLease();
    const starting: { queue: typeof queue; event: LoggedEvent }[] = [];
    const stored = subjectIds.map((subjectId) => {
      const event = {
        organizationId,
        subjectId,
        position: ++this.lastId,
        data: '{}',
        snapshot: null,
      } as LoggedEvent;
      const starts = starting.length < replica.room.jobs && queue.accepts(starting.length);
      if (starts) starting.push({ queue, event });
      return this.store.add(endpoint, event, starts ? lease.id : null);
    });
    replica.offer({
      leased: [{ lease, deliveries: starting }],
      queued: starting.length < stored.length ? [queue] : [],
    });
    return stored;
  }

  /** Gives whether every delivery was finished within the time. */
  async drain(limitMs: number): Promise<boolean> {
    await this.clock.run(limitMs, () => this.store.isEmpty);
    return this.store.isEmpty;
  }

  /** The oldest replica stops dead, and a new one starts. */
  crash(): void {
    this.crashed.add(this.replicas.shift() as Scheduler);
    this.startReplica();
  }

  private startReplica(): void {
    const isAlive = (): boolean => !this.crashed.has(replica);
    const clock: SchedulerClock = {
      now: () => this.clock.now(),
      after: (milliseconds, action) => this.clock.after(milliseconds, () => isAlive() && action()),
    };
    const replica: Scheduler = new Scheduler({
      clock,
      store: this.store,
      send: (endpoint, event) => (isAlive() ? this.receive(endpoint, event) : new Promise(() => undefined)),
      observe: () => undefined,
      random: this.random,
      newId: () => String(++this.lastId),
    });
    this.replicas.push(replica);
    replica.start();
  }

  private async receive({ id, url, timeoutSeconds }: Endpoint, event: LoggedEvent): Promise<Attempt> {
    const hook = this.hooks.get(id) as Hook;
    const request: Request = { at: this.clock.now(), event, inFlight: ++hook.inFlight };
    hook.requests.push(request);
    const { code = 200, afterMs = 10, retryAfter } = hook.respond(request);
    const responseTimeMs = Math.min(afterMs, timeoutSeconds * 1000);
    await this.clock.sleep(responseTimeMs);
    hook.inFlight--;

    const responseCode = responseTimeMs < afterMs ? null : code;
    Object.assign(request, { code: responseCode, endedAt: this.clock.now() });
    return {
      attemptedAt: new Date(request.at).toISOString(),
      url: url ?? '',
      responseCode,
      responseTimeMs,
      responseHeaders: retryAfter === undefined ? {} : { 'retry-after': String(retryAfter) },
      responseBody: null,
      failure: responseCode === null ? 'timeout' : code < 300 ? null : 'status',
      errorMessage: null,
    };
  }
}
