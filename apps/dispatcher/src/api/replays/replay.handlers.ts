import {
  CancelReplay,
  errorCode,
  forbidden,
  GetReplay,
  invalid,
  ListReplays,
  notFound,
  type Page,
  RecoverDeliveries,
  type Replay,
  ReplayEvents,
  RetryDelivery,
  type WebhookLog,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { paginate } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { presentDelivery, requireDelivery } from '../delivery-log/present-delivery';
import { DeliverySupervisor } from '../../delivery/delivery-supervisor';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import { OwnerAccessCache } from '../../subscriptions/cache/owner-access-cache';
import { requireSubscription } from '../reach';
import { cancelReplay, eventsOfPeriod, Replayer } from './replayer';
import { retryNow } from '../../delivery/store/resend';
import { ReplayTable } from './replay.tables';

const webhookDisabled = errorCode('WEBHOOK_DISABLED', 409, 'Nothing is sent to a webhook that is disabled.');

function enabledIn(subscriptions: OrganizationSubscriptions, webhookId: string): Endpoint {
  const endpoint = subscriptions.endpoint(webhookId) as Endpoint;
  if (!endpoint.isEnabled) throw webhookDisabled('The webhook is disabled; enable it first.');
  return endpoint;
}

@Injectable()
export class ReplayHandlers {
  constructor(
    private readonly cache: SubscriptionCache,
    private readonly owners: OwnerAccessCache,
    private readonly supervisor: DeliverySupervisor,
    private readonly replayer: Replayer,
  ) {}

  @Handles(RetryDelivery)
  async retry({ webhookId, id }: RetryDelivery, context: CommandContext): Promise<WebhookLog> {
    const { db } = context;
    const subscriptions = await this.cache.lockOne(db, context.tenant.organizationId);
    const endpoint = enabledIn(subscriptions, webhookId);
    const delivery = await requireDelivery(db, webhookId, id);
    const { event } = delivery;
    context.require(event.permission, event.libraryId);
    const access = await this.owners.accessOf(subscriptions);
    if (!access.mayRead(endpoint.maker, event.permission, event.libraryId))
      throw forbidden(`The webhook’s maker no longer has the permission ${event.permission}.`);
    if (!access.maySee(endpoint.maker, event))
      throw forbidden('The webhook’s maker has the released view, and this event shows a working copy.');

    await retryNow(db, endpoint, delivery);
    await this.cache.touchEndpoint(db, subscriptions, webhookId);
    context.events.afterCommit(() => this.supervisor.refresh());
    return presentDelivery(await requireDelivery(db, webhookId, id), endpoint, context);
  }

  @Handles(RecoverDeliveries)
  recover(command: RecoverDeliveries, context: CommandContext): Promise<Replay> {
    return this.start(command, 'failed', context);
  }

  @Handles(ReplayEvents)
  replay(command: ReplayEvents, context: CommandContext): Promise<Replay> {
    return this.start(command, command.includeDelivered ? 'all' : 'undelivered', context);
  }

  @Handles(CancelReplay)
  async cancel(command: CancelReplay, context: CommandContext): Promise<Replay> {
    await cancelReplay(context.db, command);
    return this.get(command, context);
  }

  @Handles(GetReplay)
  async get({ webhookId, id }: GetReplay, { db }: QueryContext): Promise<Replay> {
    const replay = await db
      .selectFrom(ReplayTable)
      .selectAll()
      .where((eb) => eb.and({ id, webhookId }))
      .executeTakeFirst();
    if (!replay) throw notFound('replay', id);
    return replay;
  }

  @Handles(ListReplays)
  list(query: ListReplays, { db }: QueryContext): Promise<Page<Replay>> {
    const replays = db.selectFrom(ReplayTable).selectAll().where('webhookId', '=', query.webhookId);
    return paginate(db, replays, query, { newestFirst: true });
  }

  private async start(
    command: RecoverDeliveries,
    scope: Replay['scope'],
    context: CommandContext,
  ): Promise<Replay> {
    const { db, events } = context;
    const { webhookId, since, until = events.now } = command;
    if (since > until) throw invalid('since', 'must not be after until, or in the future');
    const subscriptions = await this.cache.of(context);
    const { organizationId } = subscriptions;
    requireSubscription(context, enabledIn(subscriptions, webhookId), subscriptions.catalogue);

    // The count comes before the organization's lock, which intake would wait for.
    const period = { organizationId, since, until };
    const { total, first, last } = await eventsOfPeriod(db, period)
      .select(({ fn }) => [
        fn.countAll<number>().as('total'),
        fn.min<number | null>('position').as('first'),
        fn.max<number | null>('position').as('last'),
      ])
      .executeTakeFirstOrThrow();
    const replay = await db
      .insertInto(ReplayTable)
      .values({
        ...period,
        id: uuid(),
        webhookId,
        scope,
        total,
        reached: (first ?? 1) - 1,
        lastPosition: last ?? 0,
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    await this.cache.touchEndpoint(db, subscriptions, webhookId);
    events.afterCommit(() => this.replayer.wake());
    return replay;
  }
}
