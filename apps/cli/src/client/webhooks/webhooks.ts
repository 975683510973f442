import type { WebhookFormat } from '@countersign/api-types';
import { Option } from 'commander';
import { EXIT, Failure } from '../../terminal/failure';
import { clientCommand, examples, group, signedIn, wholeNumber } from '../command';
import { logs, retry, test } from './deliveries';
import { type Settings, settingsBody, withSettings } from './settings';
import {
  formatOption,
  listWebhooks,
  secretIn,
  secretOption,
  showWebhook,
  WEBHOOK_ARGUMENT,
  WEBHOOK_COLUMNS,
  webhookIdOf,
  withoutSecret,
} from './webhook';

const list = clientCommand('list', 'list the webhooks, or those of --library').action(
  signedIn(async ({ session, output }) => {
    const all = (await listWebhooks(session.api)).map(withoutSecret);
    output.list(all, WEBHOOK_COLUMNS, 'No webhooks. Add one with "countersign webhooks create <url>".');
  }),
);

const show = clientCommand('show', 'show a webhook')
  .argument(...WEBHOOK_ARGUMENT)
  .option('--show-secret', 'with its signing secret')
  .action(
    signedIn<{ showSecret?: boolean }, [string]>(async ({ session: { api }, output, options }, name) => {
      const webhook = await api.get('/v1/webhooks/{id}', { id: await webhookIdOf(api, name) });
      showWebhook(output, options.showSecret ? webhook : withoutSecret(webhook));
    }),
  );

type Creation = Settings & { format?: WebhookFormat; ordered?: boolean; pull?: boolean; secretFile?: string };

const create = withSettings(clientCommand('create', 'add a webhook for the organization, or for --library'))
  .argument('[url]', 'the URL that receives the events')
  .addOption(formatOption())
  .addOption(secretOption())
  .option('--ordered', 'send each subject’s events one at a time, in order')
  .option('--pull', 'have no URL, and keep the events until they are fetched')
  .addHelpText(
    'after',
    examples('webhooks create https://erp.example.com/hook --name erp --events change_orders.resolution'),
  )
  .action(
    signedIn<Creation, [string?]>(async ({ session, output, options }, url) => {
      const { format, ordered, pull, secretFile } = options;
      if (!url === !pull) throw new Failure('Give either a URL or --pull.', EXIT.usage);

      const creation = {
        url,
        events: options.events,
        format,
        ordered,
        pull,
        signing_secret: await secretIn(secretFile),
      };
      showWebhook(output, await session.api.post('/v1/webhooks', { ...settingsBody(options), ...creation }));
    }),
  );

type Update = Settings & { url?: string; enable?: boolean; disable?: boolean; takeOver?: boolean };

const update = withSettings(clientCommand('update', 'change a webhook’s settings; lists are replaced whole'))
  .argument(...WEBHOOK_ARGUMENT)
  .option('--no-filter', 'remove the filter')
  .option('--no-rate-limit', 'remove the rate limit')
  .option('--url <url>', 'the URL that receives the events')
  .option('--enable', 'send events again')
  .addOption(new Option('--disable', 'stop sending, and fail the deliveries that wait').conflicts('enable'))
  .option('--take-over', 'let your access decide what it may receive')
  .addHelpText('after', examples('webhooks update erp --url https://erp.example.com/v2/hook'))
  .action(
    signedIn<Update, [string]>(async ({ session: { api }, output, options }, name) => {
      const body = {
        ...settingsBody(options),
        url: options.url,
        is_enabled: options.disable ? false : options.enable,
        take_over: options.takeOver,
      };
      if (Object.values(body).every((value) => value === undefined))
        throw new Failure('Name a setting to change; --help lists them.', EXIT.usage);
      showWebhook(
        output,
        withoutSecret(await api.patch('/v1/webhooks/{id}', { id: await webhookIdOf(api, name), ...body })),
      );
    }),
  );

const rotateSecret = clientCommand('rotate-secret', 'give a webhook a new signing secret')
  .argument(...WEBHOOK_ARGUMENT)
  .option('--overlap <seconds>', 'how long the old secret also signs; a day by default', wholeNumber)
  .addOption(secretOption())
  .action(
    signedIn<{ overlap?: number; secretFile?: string }, [string]>(
      async ({ session: { api }, output, options }, name) => {
        const body = { overlap_seconds: options.overlap, signing_secret: await secretIn(options.secretFile) };
        showWebhook(
          output,
          await api.post('/v1/webhooks/{id}/rotate-secret', { id: await webhookIdOf(api, name), ...body }),
        );
      },
    ),
  );

const remove = clientCommand('delete', 'retire a webhook for good')
  .argument(...WEBHOOK_ARGUMENT)
  .action(
    signedIn<object, [string]>(async ({ session: { api }, output }, name) => {
      await api.delete('/v1/webhooks/{id}', { id: await webhookIdOf(api, name) });
      output.line({ deleted: true }, `Deleted the webhook ${name}.`);
    }),
  );

export const webhooks = group('webhooks', 'manage webhooks, and look into their deliveries', [
  list,
  show,
  create,
  update,
  test,
  rotateSecret,
  logs,
  retry,
  remove,
]);
