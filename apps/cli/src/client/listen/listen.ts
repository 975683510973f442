import type { Webhook, WebhookFormat } from '@countersign/api-types';
import { Option } from 'commander';
import type { Api } from '../../api/api';
import { EXIT, Failure } from '../../terminal/failure';
import { onInterruption, onLossOfReader } from '../../terminal/interruption';
import { note } from '../../terminal/output';
import { clientCommand, examples, signedIn } from '../command';
import { httpUrl } from '../server';
import { eventsOption, formatOption, secretIn, secretOption, webhookIdOf } from '../webhooks/webhook';
import { cleanupTimeout, Forwarder } from './forwarder';

interface Options {
  forwardTo: string;
  events?: string[];
  format?: WebhookFormat;
  secretFile?: string;
  webhook?: string;
}

const temporaryEndpoint = (api: Api, { events, format }: Options, secret?: string): Promise<Webhook> =>
  api.post('/v1/webhooks', {
    name: `listen-${crypto.randomUUID().slice(0, 8)}`,
    description: 'Made by "countersign listen", which deletes it when it ends.',
    pull: true,
    events,
    format,
    signing_secret: secret,
  });

async function existingEndpoint(api: Api, name: string): Promise<Webhook> {
  const webhook = await api.get('/v1/webhooks/{id}', { id: await webhookIdOf(api, name) });
  if (webhook.pull) return webhook;
  throw new Failure(
    `${name} has a URL; make a pull endpoint with "countersign webhooks create --pull".`,
    EXIT.usage,
  );
}

async function discard(api: Api, { id }: Webhook): Promise<void> {
  await api
    .until(cleanupTimeout())
    .delete('/v1/webhooks/{id}', { id })
    .then(
      () => note('Deleted the temporary endpoint.'),
      (error: unknown) => {
        if (error instanceof Failure && error.exitCode === EXIT.notFound) return;
        note(`The temporary endpoint is left; run "countersign webhooks delete ${id}".`);
        process.exitCode = EXIT.failed;
      },
    );
}

export const listen = clientCommand(
  'listen',
  'forward signed events to a receiver on this machine, with no tunnel',
)
  .requiredOption('--forward-to <url>', 'the receiver')
  .addOption(eventsOption())
  .addOption(formatOption())
  .addOption(secretOption())
  .addOption(
    new Option(
      '--webhook <webhook>',
      'use this pull endpoint, and keep it, in place of a temporary one',
    ).conflicts(['events', 'format', 'secretFile']),
  )
  .addHelpText('after', examples('listen --forward-to http://localhost:3000/hook --events decision.accepted'))
  .action(
    signedIn<Options>(async ({ session: { api }, output, options }) => {
      const receiver = httpUrl(options.forwardTo);
      const secret = await secretIn(options.secretFile);
      const interruption = AbortSignal.any([onInterruption(), onLossOfReader()]);
      const webhook = await (options.webhook
        ? existingEndpoint(api, options.webhook)
        : temporaryEndpoint(api, options, secret));
      try {
        note(
          `Forwarding the events of ${webhook.name} to ${receiver.href}, in the ${webhook.format} format.`,
        );
        if (!secret && webhook.signing_secret) note(`Signing secret: ${webhook.signing_secret}`);
        note('Ready. Ctrl-C stops it.');
        await new Forwarder(api, webhook.id, receiver, output).runUntil(interruption);
      } finally {
        if (!options.webhook) await discard(api, webhook);
      }
    }),
  );
