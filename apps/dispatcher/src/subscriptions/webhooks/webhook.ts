import type { Permission, View } from '@countersign/access';
import { differences, type DisabledReason, invalid, type Webhook } from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { checkFilter } from './filter';
import { FORMAT_RULES } from './format-rules';

/** Whose access bounds what a webhook receives. */
export interface Maker {
  userId: string;
  /** What their API key was narrowed to, if it was. */
  keyPermissions: Permission[] | null;
  /** Set if their API key fixed the view. */
  keyView?: View;
}

export type FixedSettings = Pick<Webhook, 'format' | 'ordered' | 'pull'>;

export interface WebhookSettings extends Pick<
  Webhook,
  | 'name'
  | 'description'
  | 'url'
  | 'filter'
  | 'timeoutSeconds'
  | 'maxRetries'
  | 'rateLimit'
  | 'maxConcurrency'
  | 'autoDisable'
  | 'isEnabled'
> {
  /** Null stands for every event, including those that are added later. */
  events: string[] | null;
  maker: Maker;
}

export interface WebhookState
  extends
    WebhookSettings,
    FixedSettings,
    Pick<Webhook, 'id' | 'libraryId' | 'isArchived' | 'createdAt' | 'updatedAt'> {
  organizationId: string;
  /** Null while it is enabled, and if a person disabled it. */
  disabledFor: AutoDisableReason | null;
}

export type AutoDisableReason = Exclude<DisabledReason, 'manual'>;

export type WebhookEvent =
  | { type: 'WebhookCreated'; nature: FixedSettings; settings: WebhookSettings }
  | { type: 'WebhookChanged'; changes: Partial<WebhookSettings> }
  | { type: 'WebhookSecretsChanged' }
  | { type: 'WebhookDisabled'; reason: AutoDisableReason }
  | { type: 'WebhookArchived' };

export const initialState: WebhookState = {
  id: '',
  organizationId: '',
  libraryId: null,
  format: 'duro',
  ordered: false,
  pull: false,
  name: '',
  description: null,
  url: null,
  events: null,
  filter: null,
  maker: { userId: '', keyPermissions: null },
  timeoutSeconds: 0,
  maxRetries: 0,
  rateLimit: null,
  maxConcurrency: null,
  autoDisable: false,
  isEnabled: true,
  disabledFor: null,
  isArchived: false,
  createdAt: '',
  updatedAt: '',
};

export function evolve(
  state: WebhookState,
  event: WebhookEvent,
  { streamId: id, organizationId, libraryId, occurredAt }: EventMetadata,
): WebhookState {
  const webhook = { ...state, updatedAt: occurredAt };
  switch (event.type) {
    case 'WebhookCreated':
      return {
        ...webhook,
        ...event.nature,
        ...event.settings,
        id,
        organizationId,
        libraryId,
        createdAt: occurredAt,
      };
    case 'WebhookChanged':
      return {
        ...webhook,
        ...event.changes,
        disabledFor: event.changes.isEnabled ? null : state.disabledFor,
      };
    case 'WebhookSecretsChanged':
      return webhook;
    case 'WebhookDisabled':
      return { ...webhook, isEnabled: false, disabledFor: event.reason };
    case 'WebhookArchived':
      return { ...webhook, isArchived: true };
  }
}

function check(
  { format, pull }: FixedSettings,
  { url, events, filter, maxRetries, rateLimit, maxConcurrency }: WebhookSettings,
): void {
  const { schedule, expresses } = FORMAT_RULES[format];
  if (pull && url) throw invalid('url', 'must be left out for a pull endpoint');
  if (pull && rateLimit) throw invalid('rateLimit', 'must be left out for a pull endpoint');
  if (pull && maxConcurrency) throw invalid('maxConcurrency', 'must be left out for a pull endpoint');
  if (!pull && !url) throw invalid('url', 'is required');
  if (maxRetries > schedule.length)
    throw invalid(
      'maxRetries',
      `must be a whole number from 0 to ${schedule.length} in the ${format} format`,
    );
  if (events?.length === 0) throw invalid('events', 'must hold at least one event');
  const foreign = events?.find((type) => !expresses(type));
  if (foreign) throw invalid('events', `has "${foreign}", which the ${format} format cannot express`);
  if (filter) checkFilter(filter);
}

export function create(
  nature: FixedSettings,
  wanted: Partial<WebhookSettings> & Pick<WebhookSettings, 'name' | 'maker'>,
): WebhookEvent[] {
  const { timeoutSeconds, maxRetries, autoDisable } = FORMAT_RULES[nature.format];
  const { description, url, events, filter, rateLimit, maxConcurrency, isEnabled } = initialState;
  const { name, maker } = wanted;
  const defaults = {
    name,
    maker,
    description,
    url,
    events,
    filter,
    rateLimit,
    maxConcurrency,
    isEnabled,
    timeoutSeconds,
    maxRetries,
    autoDisable,
  };
  const settings = { ...defaults, ...differences<WebhookSettings>(defaults, wanted) };
  check(nature, settings);
  return [{ type: 'WebhookCreated', nature, settings }];
}

export function change(webhook: WebhookState, wanted: Partial<WebhookSettings>): WebhookEvent[] {
  const changes = differences<WebhookSettings>(webhook, wanted);
  check(webhook, { ...webhook, ...changes });
  return changes ? [{ type: 'WebhookChanged', changes }] : [];
}

/** Whether a change could bring other events to its receiver, or its events to another receiver. */
export function widens(webhook: WebhookState, wanted: Partial<WebhookSettings>): boolean {
  const { url, filter, events } = differences<WebhookSettings>(webhook, wanted) ?? {};
  const had = webhook.events;
  const subscribesMore =
    had !== null && (events === null || events?.some((type) => !had.includes(type)) === true);
  return url !== undefined || filter !== undefined || subscribesMore;
}
