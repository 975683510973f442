import { setTimeout as sleep } from 'node:timers/promises';
import { type ServiceName, versionConflict } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import type { Clock } from '@countersign/service';
import type { AnyAggregate } from './aggregate';
import { StreamConflict } from './event-log';
import { EventSession, type Origin } from './event-session';
import type { Chain } from './integrity/chain';
import { rebuildOutdated } from './rebuild';
import { OutboxTable } from './tables/event-store.tables';

const MAX_TRIES = 8;
const DEADLOCK = '40P01';

const lostARace = (error: unknown): boolean =>
  error instanceof StreamConflict || (error as { code?: string } | undefined)?.code === DEADLOCK;

type Reaction = (session: EventSession) => Promise<void>;

export class EventStore {
  private readonly reactions: Reaction[] = [];
  private readonly changeListeners: (() => void)[] = [];

  constructor(
    private readonly db: Db,
    private readonly source: ServiceName,
    private readonly clock: Clock,
    private readonly chain: Chain,
  ) {}

  /**
   * Lets one capability follow another's events: it is called once in each transaction that appended any, after the
   * work. What it writes is part of the same change. Reactions must not depend on one another's order.
   */
  beforeCommit(reaction: Reaction): void {
    this.reactions.push(reaction);
  }

  /** Called after each commit that has something to publish. */
  onChange(listener: () => void): void {
    this.changeListeners.push(listener);
  }

  /**
   * Commits events, read models and the outgoing change together.
   * `work` runs again if it loses a race, so it must have no effect outside the transaction.
   */
  async transact<T>(origin: Origin, work: (session: EventSession) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.attempt(origin, work);
      } catch (error) {
        if (!lostARace(error)) throw error;
        if (tries === MAX_TRIES)
          throw versionConflict('Too many others are changing the same thing; try again.');
        await sleep(Math.random() * 2 ** tries);
      }
    }
  }

  /** Brings read models up to their aggregates' `stateVersion`. A deadlock with another replica's command is retried. */
  refreshReadModels(aggregates: AnyAggregate[]): Promise<string[]> {
    return this.transact({ requestId: 'refresh', actorId: null }, ({ db }) =>
      rebuildOutdated(db, aggregates),
    );
  }

  private async attempt<T>(origin: Origin, work: (session: EventSession) => Promise<T>): Promise<T> {
    const { result, session, change } = await this.db.transaction(async (db) => {
      const session = new EventSession(db, origin, this.clock, this.chain);
      const result = await work(session);
      if (session.appended.length > 0) for (const react of this.reactions) await react(session);
      const change = await session.toChange(this.source);
      if (change)
        await db
          .insertInto(OutboxTable)
          .values({ changeId: change.changeId, message: JSON.stringify(change) })
          .execute();
      return { result, session, change };
    });
    if (change) for (const listener of this.changeListeners) listener();
    for (const effect of session.effects) effect();
    return result;
  }
}
