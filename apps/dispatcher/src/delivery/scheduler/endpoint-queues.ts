import { Injectable } from '@nestjs/common';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import { EndpointQueue } from './endpoint-queue';

const IDLE_MS = 60_000;
/** Retries wait for the next such tick, so that many endpoints' failures share one claim. */
const TICK_MS = 100;

/** The queues of the endpoints that have had work lately. */
@Injectable()
export class EndpointQueues {
  /** Those with something in the queue, the longest unserved first. */
  readonly queued = new Set<EndpointQueue>();
  /** Hears when a claim will next be worth making for some queue. */
  onQueued: (claimAt: number) => void = () => undefined;
  private readonly byId = new Map<string, EndpointQueue>();

  all(): Iterable<EndpointQueue> {
    return this.byId.values();
  }

  of(subscriptions: OrganizationSubscriptions, webhookId: string): EndpointQueue {
    let queue = this.byId.get(webhookId);
    if (!queue) this.byId.set(webhookId, (queue = new EndpointQueue(subscriptions, webhookId)));
    // The cache may have forgotten the organization, and loaded it anew.
    queue.subscriptions = subscriptions;
    return queue;
  }

  noteQueued(queue: EndpointQueue, at: number): void {
    const dueAt = at > Date.now() + TICK_MS ? Math.ceil(at / TICK_MS) * TICK_MS : at;
    if (dueAt >= queue.dueAt) return;
    queue.dueAt = dueAt;
    this.queued.add(queue);
    this.onQueued(queue.claimAt);
  }

  /** A claim finds out anew what is left. */
  forgetQueued(queue: EndpointQueue): void {
    queue.dueAt = Infinity;
    this.queued.delete(queue);
  }

  dropIdle(now: number): void {
    for (const queue of this.byId.values())
      if (queue.isIdle && now - queue.usedAt > IDLE_MS) this.byId.delete(queue.id);
  }
}
