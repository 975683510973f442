import type { DeliveryAttempt, DeliveryStatus, WebhookLog } from '@countersign/api-types';
import { Option } from 'commander';
import { EXIT, Failure } from '../../terminal/failure';
import type { Output } from '../../terminal/output';
import type { Column } from '../../terminal/table';
import { clientCommand, examples, jsonObject, signedIn, upperCase, wholeNumber } from '../command';
import { WEBHOOK_ARGUMENT, webhookIdOf } from './webhook';

const STATUS_TONES = { DELIVERED: 'green', PENDING: 'dim', RETRYING: 'yellow', FAILED: 'red' } as const;

const DELIVERY_COLUMNS: Column<WebhookLog>[] = [
  { title: 'id', cell: ({ id }) => id },
  { title: 'created', cell: ({ created_at }) => created_at.replace(/\.\d+Z$/, 'Z') },
  { title: 'event', cell: ({ event }) => event, shrinks: true },
  { title: 'status', cell: ({ status }) => status, tone: ({ status }) => STATUS_TONES[status] },
  { title: 'tries', cell: ({ attempt_count }) => attempt_count },
  { title: 'answer', cell: (each) => each.response_code ?? each.error_message, shrinks: true },
];

const ATTEMPT_COLUMNS: Column<DeliveryAttempt>[] = [
  { title: 'try', cell: ({ number }) => number },
  { title: 'at', cell: ({ attempted_at }) => attempted_at },
  {
    title: 'answer',
    cell: (each) => each.response_code ?? each.failure,
    tone: (each) => (each.failure ? 'red' : 'green'),
  },
  { title: 'ms', cell: ({ response_time_ms }) => response_time_ms },
  { title: 'body or error', cell: (each) => each.response_body || each.error_message, shrinks: true },
];

function showDelivery(output: Output, delivery: WebhookLog): void {
  output.record(delivery, {
    Id: delivery.id,
    Event: delivery.event,
    Subject: delivery.subject_id,
    Status: delivery.status,
    Created: delivery.created_at,
    'Next try': delivery.next_retry_at,
    Payload: delivery.body,
  });
  output.details(delivery.attempts, ATTEMPT_COLUMNS);
}

export const test = clientCommand(
  'test',
  'send a made-up event and show the answer; fails unless that is 2xx',
)
  .argument(...WEBHOOK_ARGUMENT)
  .option('--event <type>', 'by default, the first that it subscribes to')
  .option('--data <json>', 'the event’s data', jsonObject)
  .action(
    signedIn<{ event?: string; data?: object }, [string]>(
      async ({ session: { api }, output, options }, name) => {
        const body = { type: options.event, data: options.data };
        const result = await api.post('/v1/webhooks/{webhookId}/test', {
          webhookId: await webhookIdOf(api, name),
          ...body,
        });
        output.record(result, {
          Result: result.success ? 'succeeded' : 'failed',
          URL: result.url,
          Sent: result.request_body,
          Status: result.response_code,
          Time: `${result.response_time_ms} ms`,
          Error: result.error_message,
          Answer: result.response_body,
        });
        if (!result.success) process.exitCode = EXIT.failed;
      },
    ),
  );

export const logs = clientCommand(
  'logs',
  'list a webhook’s deliveries, newest first, or show one with its attempts',
)
  .argument(...WEBHOOK_ARGUMENT)
  .argument('[delivery]', 'the id of one delivery')
  .addOption(
    new Option('--status <status>', 'only these').choices(['pending', 'retrying', 'delivered', 'failed']),
  )
  .option('--event <type>', 'only this event type')
  .option('--limit <count>', 'how many to list', wholeNumber, 20)
  .addHelpText('after', examples('webhooks logs erp --status failed'))
  .action(
    signedIn<{ status?: Lowercase<DeliveryStatus>; event?: string; limit: number }, [string, string?]>(
      async ({ session: { api }, output, options: { status, event, limit } }, name, id) => {
        const webhookId = await webhookIdOf(api, name);
        if (id !== undefined)
          return showDelivery(
            output,
            await api.get('/v1/webhooks/{webhookId}/deliveries/{id}', { webhookId, id }),
          );
        const query = { webhookId, status: status && upperCase(status), event };
        output.list(
          await api.list('/v1/webhooks/{webhookId}/deliveries', query, limit),
          DELIVERY_COLUMNS,
          'No deliveries.',
        );
      },
    ),
  );

export const retry = clientCommand('retry', 'send a delivery again, or all that have failed since a time')
  .argument(...WEBHOOK_ARGUMENT)
  .argument('[delivery]', 'the id of one delivery')
  .option('--failed-since <time>', 'such as 2030-01-31T09:00:00Z')
  .action(
    signedIn<{ failedSince?: string }, [string, string?]>(
      async ({ session: { api }, output, options: { failedSince: since } }, name, id) => {
        if (!id === !since) throw new Failure('Give either a delivery’s id or --failed-since.', EXIT.usage);
        const webhookId = await webhookIdOf(api, name);
        const queued = await (since
          ? api.post('/v1/webhooks/{webhookId}/recover', { webhookId, since })
          : api.post('/v1/webhooks/{webhookId}/deliveries/{id}/retry', { webhookId, id: id ?? '' }));
        output.line(queued, `Queued. "countersign webhooks logs ${queued.webhook_id}" shows the outcome.`);
      },
    ),
  );
