import type { Webhook, WebhookFormat } from '@countersign/api-types';
import { Option } from 'commander';
import type { Api } from '../../api/api';
import { isId } from '../../api/ids';
import { readSecret } from '../../terminal/input';
import type { Output } from '../../terminal/output';
import type { Column } from '../../terminal/table';
import { commaList } from '../command';
import { pick } from '../session';

export const WEBHOOK_ARGUMENT = ['<webhook>', 'its id or name'] as const;
const FORMATS: WebhookFormat[] = ['hopsule', 'standard', 'duro', 'duro_legacy'];

export const formatOption = (): Option =>
  new Option('--format <format>', 'the payload and signature; hopsule by default').choices(FORMATS);
export const eventsOption = (): Option =>
  new Option('--events <types>', 'event types, separated by commas').argParser(commaList);
export const secretOption = (): Option =>
  new Option('--secret-file <file>', 'take the signing secret from a file, or - for standard input');

export const secretIn = async (file: string | undefined): Promise<string | undefined> =>
  file === undefined ? undefined : readSecret(file, 'Signing secret');

export const listWebhooks = (api: Api): Promise<Webhook[]> => api.list('/v1/webhooks');

export async function webhookIdOf(api: Api, idOrName: string): Promise<string> {
  return isId(idOrName)
    ? idOrName
    : pick('webhook', idOrName, await listWebhooks(api), ({ name }) => name).id;
}

const eventsOf = (webhook: Webhook): string => (webhook.all_events ? 'all' : webhook.events.join(', '));
const STATUS_TONES = { active: 'green', failing: 'red', disabled: 'dim' } as const;

export const WEBHOOK_COLUMNS: Column<Webhook>[] = [
  { title: 'id', cell: ({ id }) => id },
  { title: 'name', cell: ({ name }) => name, shrinks: true },
  { title: 'status', cell: ({ status }) => status, tone: ({ status }) => STATUS_TONES[status] },
  { title: 'url', cell: ({ url }) => url ?? 'pull', shrinks: true },
  { title: 'events', cell: eventsOf, shrinks: true },
];

/** Lists and updates end up in logs, so the secret shows only where it is asked for. */
export const withoutSecret = (webhook: Webhook): Webhook => ({ ...webhook, signing_secret: null });

export function showWebhook(output: Output, webhook: Webhook): void {
  output.record(webhook, {
    Id: webhook.id,
    Name: webhook.name,
    Description: webhook.description,
    URL: webhook.url ?? 'none: it is a pull endpoint',
    Library: webhook.library_id ?? 'all',
    Events: eventsOf(webhook),
    Withheld: webhook.withheld_events.join(', '),
    Filter: webhook.filter && JSON.stringify(webhook.filter),
    Format: webhook.format,
    Status: webhook.status + (webhook.disabled_reason ? ` (${webhook.disabled_reason})` : ''),
    'Failing since': webhook.failing_since,
    'Signing secret': webhook.signing_secret,
    'Old secret signs until': webhook.previous_secret_expires_at,
  });
}
