import { command, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { flag, id, list, nullable, object, text, time } from '../shapes/types';

export const INGEST_STREAM = 'COUNTERSIGN_INGEST';
export const MAX_PUBLISHED_BYTES = 1024 * 1024;

/** Text, not a JSON value, so that a publisher's numbers keep every digit on the way. */
const messageText = text({ min: 1, max: MAX_PUBLISHED_BYTES });

export class EventReceipt {
  @Field(text()) id!: string;
  @Field(flag, { description: 'Its id had been seen before, so it was ignored.' }) duplicate!: boolean;
}

export class PublishReceipt {
  @Field(text()) changeId!: string;
  @Field(list(object(EventReceipt))) events!: EventReceipt[];
}

export class PublishEvents extends command('dispatcher.events.publish', {
  summary: 'Publishes a change, as a message to the ingest subject would.',
  permission: 'webhooks.manage',
  on: 'library',
  answer: object(PublishReceipt),
}) {
  @Field(messageText, { description: 'The change, as JSON text.' }) message!: string;
}

export class DeadLetter {
  @Field(id) id!: string;
  @Field(nullable(id)) libraryId!: string | null;
  @Field(text()) subject!: string;
  @Field(text()) reason!: string;
  @Field(nullable(text()), { description: 'Null unless the caller may read every type of event.' })
  message!: string | null;
  @Field(time) receivedAt!: string;
}

const managing = { permission: 'webhooks.manage', on: 'libraries' } as const;

export class ListDeadLetters extends paged(
  query('dispatcher.dead-letters.list', {
    summary: 'Lists the messages that were refused, newest first.',
    permission: 'webhooks.read',
    on: 'libraries',
    answer: page(DeadLetter, 'dead_letters'),
  }),
) {}

export class ReplayDeadLetter extends command('dispatcher.dead-letters.replay', {
  ...managing,
  summary: 'Takes a refused message again, and removes it from the list if it is valid now.',
  answer: object(PublishReceipt),
}) {
  @Field(id) id!: string;
  @Optional(messageText, { description: 'A corrected message to take in its place, as JSON text.' })
  message?: string;
}

export class DeleteDeadLetter extends command('dispatcher.dead-letters.delete', {
  ...managing,
  summary: 'Discards a refused message.',
  answer: flag,
}) {
  @Field(id) id!: string;
}
