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
import { Directory } from '../../subscriptions/directory/directory';
import { countLog, presentDelivery, readDelivery, readLog } from './delivery-log';
import { pageOf, positionIn } from './position-pages';

@Injectable()
export class DeliveryLogHandlers {
  constructor(private readonly directory: Directory) {}

  @Handles(GetWebhookLogs)
  async logs(
    { webhookId, status, limit, after }: GetWebhookLogs,
    context: QueryContext,
  ): Promise<WebhookLog[]> {
    const cursor = after && String((await readDelivery(context.db, webhookId, after)).position);
    return (await this.list({ webhookId, status, limit, cursor, skipTotal: true }, context)).items;
  }

  @Handles(ListDeliveries)
  async list(query: ListDeliveries, context: QueryContext): Promise<Page<WebhookLog>> {
    const { webhookId, cursor, oldestFirst, skipTotal, limit = DEFAULT_PAGE_SIZE } = query;
    const endpoint = await this.directory.endpointOf(context, webhookId);
    const window = { limit: limit + 1, afterPosition: positionIn(cursor), oldestFirst };
    const rows = (await readLog(context.db, webhookId, query, window)).slice(0, limit);
    return pageOf(
      rows,
      rows.map((row) => presentDelivery(row, endpoint, context)),
      (rows[0]?.found ?? 0) > rows.length,
      skipTotal ? null : await countLog(context.db, webhookId, query),
    );
  }

  @Handles(GetDelivery)
  async get({ webhookId, id }: GetDelivery, context: QueryContext): Promise<WebhookLog> {
    const row = await readDelivery(context.db, webhookId, id);
    return presentDelivery(row, await this.directory.endpointOf(context, webhookId), context);
  }
}
