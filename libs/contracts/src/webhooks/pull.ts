import { query } from '../message';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { flag, id, integer, list, object, text } from '../shapes/types';
import { headerMap, MAX_WAIT_SECONDS, onWebhook, waiting } from './deliveries';

export class PulledMessage {
  @Field(id) id!: string;
  @Field(text()) event!: string;
  @Field(headerMap, { description: 'As a POST would carry them, signed just now.' })
  headers!: Record<string, string>;
  @Field(text(), { description: 'The exact text that was signed.' }) body!: string;
}

export class PulledMessages {
  @Field(list(object(PulledMessage))) messages!: PulledMessage[];
  @Field(text(), { description: 'Pass it to acknowledge these messages and get the next.' })
  nextCursor!: string;
  @Field(flag) hasMore!: boolean;
}

/** A query, so that no transaction stays open while it waits. Acknowledging twice does no harm. */
export class PullMessages extends query('dispatcher.deliveries.pull', {
  ...waiting,
  summary: 'Fetches a pull endpoint’s messages in order, and waits if there are none.',
  permission: 'webhooks.manage',
  on: onWebhook,
  answer: object(PulledMessages),
}) {
  @Field(id) webhookId!: string;
  @Optional(text({ max: 100 }), { description: 'Without it, the oldest unacknowledged message is first.' })
  cursor?: string;
  @Optional(integer({ min: 1, max: MAX_PAGE_SIZE }), { description: `${DEFAULT_PAGE_SIZE} by default.` })
  limit?: number;
  @Optional(integer({ max: MAX_WAIT_SECONDS }), { description: 'Seconds; 0 by default.' }) wait?: number;
}
