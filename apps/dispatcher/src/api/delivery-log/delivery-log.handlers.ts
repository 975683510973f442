import {
  DEFAULT_PAGE_SIZE,
  GetDelivery,
  GetWebhookLogs,
  ListDeliveries,
  type Page,
  type WebhookLog,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import { countDeliveries, listDeliveries } from '../../delivery/store/delivery-log';
import { presentDelivery, requireDelivery } from './present-delivery';
import { pageOf, positionIn } from './position-pages';

@Injectable()
export class DeliveryLogHandlers {
  constructor(private readonly cache: SubscriptionCache) {}

  @Handles(GetWebhookLogs)
  async logs(
    { webhookId, status, limit, after }: GetWebhookLogs,
    context: QueryContext,
  ): Promise<WebhookLog[]> {
    const cursor = after && String((await requireDelivery(context.db, webhookId, after)).position);
    return (await this.list({ webhookId, status, limit, cursor, skipTotal: true }, context)).items;
  }

  @Handles(ListDeliveries)
  async list(query: ListDeliveries, context: QueryContext): Promise<Page<WebhookLog>> {
    const { webhookId, cursor, oldestFirst, skipTotal, limit = DEFAULT_PAGE_SIZE } = query;
    const endpoint = await this.cache.endpointOf(context, webhookId);
    const window = { limit, afterPosition: positionIn(cursor), oldestFirst };
    const { deliveries, hasMore } = await listDeliveries(context.db, query, window);
    return pageOf(
      deliveries,
      deliveries.map((delivery) => presentDelivery(delivery, endpoint, context)),
      hasMore,
      skipTotal ? null : await countDeliveries(context.db, query),
    );
  }

  @Handles(GetDelivery)
  async get({ webhookId, id }: GetDelivery, context: QueryContext): Promise<WebhookLog> {
    const delivery = await requireDelivery(context.db, webhookId, id);
    return presentDelivery(delivery, await this.cache.endpointOf(context, webhookId), context);
  }
}
