import type { View } from '@countersign/access';
import { view } from '../identity/permissions';
import { query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { type DeliveryStatus, deliveryStatus } from './deliveries';
import { eventTypeName } from './event-types';

const outcome = choice('EventOutcome', ['held', 'superseded', 'dispatched']);
const foreignId = text({ min: 1, max: 200 });

export class EventDelivery {
  @Field(id) id!: string;
  @Field(id) webhookId!: string;
  @Field(text()) webhookName!: string;
  @Field(deliveryStatus) status!: DeliveryStatus;
  @Field(integer()) attemptCount!: number;
}

export class SupersedingEvent {
  @Field(text()) id!: string;
  @Field(text()) type!: string;
}

export class PublishedEvent {
  @Field(text()) id!: string;
  @Field(text()) changeId!: string;
  @Field(nullable(id)) libraryId!: string | null;
  @Field(text()) type!: string;
  @Field(text()) subjectId!: string;
  @Field(time) occurredAt!: string;
  @Field(nullable(text()), { description: 'The x-request-id of the request that caused it.' })
  requestId!: string | null;
  @Field(nullable(view), { description: 'Set if it is only for webhooks whose makers have this view.' })
  view!: View | null;
  @Field(outcome) outcome!: ValueOf<typeof outcome>;
  @Field(nullable(object(SupersedingEvent))) supersededBy!: SupersedingEvent | null;
  @Field(list(object(EventDelivery))) deliveries!: EventDelivery[];
}

export class ChangeReport {
  @Field(text()) id!: string;
  @Field(list(object(PublishedEvent))) events!: PublishedEvent[];
}

const reading = { permission: 'webhooks.read', on: 'libraries' } as const;

export class GetChange extends query('dispatcher.changes.get', {
  ...reading,
  summary: 'Shows which of a change’s events were delivered, and which were superseded by what.',
  answer: object(ChangeReport),
}) {
  @Field(foreignId) id!: string;
}

export class ListPublishedEvents extends paged(
  query('dispatcher.changes.events', {
    ...reading,
    summary: 'Lists the events that the caller may read, with what became of each, newest first.',
    answer: page(PublishedEvent, 'events'),
  }),
) {
  @Optional(eventTypeName) type?: string;
  @Optional(foreignId) subjectId?: string;
  @Optional(foreignId) requestId?: string;
  @Optional(outcome) outcome?: ValueOf<typeof outcome>;
}
