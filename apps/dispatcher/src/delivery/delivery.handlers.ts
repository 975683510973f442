import { DEFAULT_PAGE_SIZE, GetWebhookLogs, type WebhookLog } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, sql } from '@countersign/event-store';

export class DeliveryHandlers {
  @Handles(GetWebhookLogs)
  logs(
    { webhookId, status, after, limit = DEFAULT_PAGE_SIZE }: GetWebhookLogs,
    { db }: QueryContext,
  ): Promise<WebhookLog[]> {
    const where = allOf(
      sql`webhook_id = ${webhookId}`,
      status && sql`status = ${status}`,
      after && sql`position < (select position from deliveries where id = ${after})`,
    );
    return db.rows(sql`
      select id, event, body::json as payload, status, response_code, response_time_ms, error_message, attempt_count,
             created_at, status = 'DELIVERED' as is_acknowledged,
             case when status = 'RETRYING' and claimed_by is null then due_at end as next_retry_at
      from deliveries where ${where} order by position desc limit ${limit}`);
  }
}
