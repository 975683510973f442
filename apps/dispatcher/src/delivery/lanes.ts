import { Injectable } from '@nestjs/common';
import type { Roster } from '../subscriptions/directory/roster';
import { Lane } from './lane';

const IDLE_MS = 60_000;
/** Retries wait for the next such tick, so that many endpoints' failures share one claim. */
const TICK_MS = 100;

/** The lanes of the endpoints that have had work lately. */
@Injectable()
export class Lanes {
  /** Those with something in the queue, the longest unserved first. */
  readonly queued = new Set<Lane>();
  /** Hears when a claim will next be worth making for some lane. */
  onQueued: (claimAt: number) => void = () => undefined;
  private readonly byId = new Map<string, Lane>();

  all(): Iterable<Lane> {
    return this.byId.values();
  }

  of(roster: Roster, webhookId: string): Lane {
    let lane = this.byId.get(webhookId);
    if (!lane) this.byId.set(webhookId, (lane = new Lane(roster, webhookId)));
    // The directory may have forgotten the organization, and loaded it anew.
    lane.roster = roster;
    return lane;
  }

  noteQueued(lane: Lane, at: number): void {
    const dueAt = at > Date.now() + TICK_MS ? Math.ceil(at / TICK_MS) * TICK_MS : at;
    if (dueAt >= lane.dueAt) return;
    lane.dueAt = dueAt;
    this.queued.add(lane);
    this.onQueued(lane.claimAt);
  }

  /** A claim finds out anew what is left. */
  forgetQueued(lane: Lane): void {
    lane.dueAt = Infinity;
    this.queued.delete(lane);
  }

  dropIdle(now: number): void {
    for (const lane of this.byId.values())
      if (lane.isIdle && now - lane.usedAt > IDLE_MS) this.byId.delete(lane.id);
  }
}
