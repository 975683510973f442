import type { Input } from '@countersign/api-types';
import { type Command, Option } from 'commander';
import { jsonObject, pairs, wholeNumber } from '../command';
import { eventsOption } from './webhook';

export interface Settings {
  name?: string;
  description?: string;
  events?: string[];
  allEvents?: boolean;
  filter?: object | false;
  header?: [string, string][];
  timeout?: number;
  maxRetries?: number;
  rateLimit?: number | false;
}

/** What can be set when a webhook is made, and changed later. */
export const withSettings = (command: Command): Command =>
  command
    .option('--name <name>', 'a name to use in place of its id')
    .option('--description <text>', 'what it is for')
    .addOption(eventsOption())
    .addOption(
      new Option('--all-events', 'every event type, as a new webhook has by default').conflicts('events'),
    )
    .option('--filter <json>', 'only events that match, such as {"subjects":["eu-*"]}', jsonObject)
    .option('--header <name:value>', 'a header for every request; repeat it for more', pairs(':'))
    .option('--timeout <seconds>', 'how long an attempt may take', wholeNumber)
    .option('--max-retries <count>', 'how often a failed delivery is tried again', wholeNumber)
    .option('--rate-limit <per-second>', 'the most attempts in a second', wholeNumber);

/** A --no-… option gives false, and the API clears a setting with null. */
const orCleared = <T>(value: T | false): T | null => (value === false ? null : value);

export const settingsBody = (
  settings: Settings,
): Omit<Input<'patch', '/v1/webhooks/{id}'>, 'id' | 'take_over'> => ({
  name: settings.name,
  description: settings.description,
  events: settings.allEvents ? null : settings.events,
  filter: orCleared(settings.filter),
  headers: settings.header?.map(([name, value]) => ({ name, value })),
  timeout_seconds: settings.timeout,
  max_retries: settings.maxRetries,
  rate_limit: orCleared(settings.rateLimit),
});
