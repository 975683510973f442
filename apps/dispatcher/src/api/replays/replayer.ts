import type { DeliveryStatus, Replay } from '@countersign/contracts';
import { Db, type RowOf, sql, type Tables } from '@countersign/database';
import { BackgroundWork } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'kysely';
import { DeliverySupervisor } from '../../delivery/delivery-supervisor';
import { deliveriesAt } from '../../delivery/store/delivery-log';
import { resend } from '../../delivery/store/resend';
import { HeldEventTable, PublishedEventTable } from '../../events/event.tables';
import { concerns, type Endpoint, isActive, subscribes } from '../../subscriptions/cache/endpoint';
import { OwnerAccessCache } from '../../subscriptions/cache/owner-access-cache';
import { withoutRefined } from '../../subscriptions/cache/refinement';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import { ReplayTable } from './replay.tables';

const BATCH_SIZE = 500;
const POLL_MS = 2000;
const NOW = sql<string>`now()`;

type ReplayRow = RowOf<typeof ReplayTable>;

/** The events of a period that were dispatched, or would have been had anyone wanted them. */
export function eventsOfPeriod(
  db: Db,
  { organizationId, since, until }: Pick<ReplayRow, 'organizationId' | 'since' | 'until'>,
): SelectQueryBuilder<
  Tables<typeof PublishedEventTable | typeof HeldEventTable>,
  'published_events',
  object
> {
  return db
    .selectFrom(PublishedEventTable, HeldEventTable)
    .where('organizationId', '=', organizationId)
    .where((eb) => eb.between('receivedAt', since, until))
    .where('supersededBy', 'is', null)
    .where('isTest', '=', false)
    .where(({ not, exists, selectFrom }) =>
      not(exists(selectFrom('held_events').whereRef('held_events.key', '=', 'published_events.key'))),
    );
}

export async function cancelReplay(
  db: Db,
  { id, webhookId }: Pick<Replay, 'id' | 'webhookId'>,
): Promise<void> {
  await db
    .updateTable(ReplayTable)
    .set({ status: 'cancelled', finishedAt: NOW })
    .where((eb) => eb.and({ id, webhookId, status: 'running' }))
    .execute();
}

/** `status` is that of the event's delivery to the webhook, if there has been one. */
function isInScope(scope: Replay['scope'], status: DeliveryStatus | undefined): boolean {
  if (status === 'FAILED') return true;
  return status === undefined ? scope !== 'failed' : scope === 'all' && status === 'DELIVERED';
}

/** Works through replays a batch at a time, each in its turn. Progress commits with the batch, so any replica can go on. */
@Injectable()
export class Replayer extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly cache: SubscriptionCache,
    private readonly owners: OwnerAccessCache,
    private readonly supervisor: DeliverySupervisor,
  ) {
    super('replaying');
  }

  protected async step(): Promise<number> {
    const hasAdvanced = await this.db.transaction(async (db) => {
      const replay = await db
        .selectFrom(ReplayTable)
        .selectAll()
        .where('status', '=', sql.lit('running'))
        .orderBy('advancedAt')
        .limit(1)
        .forUpdate()
        .skipLocked()
        .executeTakeFirst();
      if (replay) await this.advance(db, replay);
      return replay !== undefined;
    });
    if (!hasAdvanced) return POLL_MS;
    this.supervisor.refresh();
    return 0;
  }

  private async advance(db: Db, replay: ReplayRow): Promise<void> {
    const { id, organizationId, webhookId, scope, reached, lastPosition, total, examined, queued } = replay;
    const subscriptions = await this.cache.lockOne(db, organizationId);
    const endpoint = subscriptions.endpoint(webhookId) as Endpoint;
    if (!isActive(endpoint)) return cancelReplay(db, replay);

    const events = await eventsOfPeriod(db, replay)
      .select(['key', 'position', 'organizationId', 'libraryId', 'changeId'])
      .select(['type', 'subjectId', 'permission', 'view'])
      // Snapshots can be large, and only a filter on data looks at them.
      .$if(endpoint.filter?.data !== undefined, (query) => query.select(['data', 'snapshot']))
      .where('position', '>', reached)
      .where('position', '<=', lastPosition)
      .orderBy('position')
      .limit(BATCH_SIZE)
      .execute();
    const deliveries = await deliveriesAt(
      db,
      [webhookId],
      events.map(({ position }) => position),
    );
    const statuses = new Map(deliveries.map(({ position, status }) => [position, status]));
    const access = await this.owners.accessOf(subscriptions);
    const { catalogue } = subscriptions;
    const inScope = events.filter((event) => isInScope(scope, statuses.get(event.position)));
    const subscribed = inScope
      .filter((event) => subscribes(endpoint, event.type, catalogue) && concerns(endpoint, event))
      .filter((event) => access.receives(endpoint.maker, event))
      .map((event) => ({ endpoint, event }));
    const wanted =
      scope === 'failed'
        ? inScope.filter((event) => access.maySee(endpoint.maker, event))
        : (await withoutRefined(db, subscribed, () => catalogue)).map(({ event }) => event);
    await resend(db, endpoint, wanted);

    await db
      .updateTable(ReplayTable)
      .set({ reached: events.at(-1)?.position ?? reached, queued: queued + wanted.length, advancedAt: NOW })
      .set(
        events.length < BATCH_SIZE
          ? { examined: total, status: 'done', finishedAt: NOW }
          : { examined: Math.min(total, examined + events.length) },
      )
      .where('id', '=', id)
      .execute();
  }
}
