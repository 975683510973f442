import type { Permission } from '@countersign/access';
import { permissionKey } from '../identity/permissions';
import { command, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { flag, json, list, nullable, object, text } from '../shapes/types';
import { type WebhookFormat, webhookFormat } from './webhook';

export const eventTypeName = text({
  min: 1,
  max: 100,
  pattern: { test: /^[A-Za-z][\w.-]*$/, meaning: 'a name such as invoice.paid' },
});

const description = text({ max: 500 });
const document = nullable(json<Record<string, unknown>>());
const supersedes = list(eventTypeName, { max: 50 });

export class EventTypeInfo {
  @Field(text()) name!: string;
  @Field(text()) description!: string;
  @Field(flag) isBuiltIn!: boolean;
  @Field(permissionKey, { description: 'What a person needs in order to subscribe to it.' })
  permission!: Permission;
  @Field(list(text())) supersedes!: string[];
  @Field(list(webhookFormat), { description: 'The formats that can express it.' }) formats!: WebhookFormat[];
  @Field(document, { description: 'The JSON Schema of its data.' }) schema!: Record<string, unknown> | null;
  @Field(document, { description: 'The data of its test events.' }) example!: Record<string, unknown> | null;
}

const managing = {
  permission: 'webhooks.manage',
  on: 'organization',
  answer: object(EventTypeInfo),
} as const;
const reading = { permission: 'any-member', on: 'library-or-organization' } as const;

export class RegisterEventType extends command('dispatcher.event-types.register', {
  ...managing,
  summary: 'Adds an event type that other services can publish.',
}) {
  @Field(eventTypeName) name!: string;
  @Optional(description) description?: string;
  @Optional(document) schema?: Record<string, unknown> | null;
  @Optional(document) example?: Record<string, unknown> | null;
  @Optional(supersedes) supersedes?: string[];
  @Optional(permissionKey, { description: 'library.read by default. It cannot be changed.' })
  permission?: Permission;
}

export class UpdateEventType extends command('dispatcher.event-types.update', {
  ...managing,
  summary: 'Changes a registered event type, for the events that are still to come.',
}) {
  @Field(eventTypeName) name!: string;
  @Optional(description) description?: string;
  @Optional(document) schema?: Record<string, unknown> | null;
  @Optional(document) example?: Record<string, unknown> | null;
  @Optional(supersedes) supersedes?: string[];
}

export class DeleteEventType extends command('dispatcher.event-types.delete', {
  ...managing,
  summary: 'Removes a registered event type that no webhook or other type names.',
}) {
  @Field(eventTypeName) name!: string;
}

export class GetEventType extends query('dispatcher.event-types.get', {
  ...reading,
  summary: 'Reads an event type.',
  answer: object(EventTypeInfo),
}) {
  @Field(eventTypeName) name!: string;
}

export class ListEventTypes extends paged(
  query('dispatcher.event-types.list', {
    ...reading,
    summary: 'Lists the built-in and registered event types, by name.',
    answer: page(EventTypeInfo, 'event_types'),
  }),
) {}
