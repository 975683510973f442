import type { Permission } from '@countersign/access';
import { type Message, type MessageClass, query, type ServiceName, SERVICES } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, id, json, nullable, text, time } from '../shapes/types';

/**
 * What a reader of the audit trail needs in order to learn of each kind of stream.
 * A kind that is private to one person, or is not listed, is shown to nobody.
 */
export const AUDITED_KINDS: Record<string, Permission | 'private'> = {
  organization: 'organization.read',
  library: 'library.read',
  role: 'organization.read',
  member: 'organization.users.read',
  library_role: 'organization.users.read',
  invitation: 'organization.users.invite',
  api_key: 'organization.api_keys.manage',

  component: 'components.read',
  category: 'library.read',
  status: 'library.read',
  pin: 'library_pins.read',
  change_order: 'change_orders.read',
  change_order_template: 'change_orders.read',
  library_rules: 'library.read',

  decision: 'org:decisions:read',
  decision_scope: 'org:decisions:read',
  cut_ties: 'org:decisions:read',
  conflict: 'org:conflicts:read',
  memory: 'org:memories:read',
  capsule: 'org:capsules:read',
  task: 'org:tasks:read',
  graph: 'org:graph:read',
  share: 'org:sharing:read',
  import: 'org:imports:read',
  comment: 'comments.read',
  label: 'labels.read',
  labelling: 'labels.read',
  notification_preferences: 'private',

  webhook: 'webhooks.read',
  event_type: 'webhooks.read',
};

export class AuditEntry {
  @Field(text()) id!: string;
  @Field(time) occurredAt!: string;
  @Field(choice('ServiceName', SERVICES)) service!: ServiceName;
  @Field(text(), { description: 'What happened, such as RoleEdited.' }) action!: string;
  @Field(nullable(id), { description: 'Null for the operator and for the system.' }) actorId!: string | null;
  @Field(nullable(text())) actorName!: string | null;
  @Field(text()) subjectKind!: string;
  @Field(id, { description: 'For a membership or a library role, the person’s id.' }) subjectId!: string;
  @Field(nullable(text()), { description: 'The present name of a person, role or library.' })
  subjectName!: string | null;
  @Field(nullable(id)) libraryId!: string | null;
  @Field(nullable(text())) libraryName!: string | null;
  @Field(nullable(json<object>()), { description: 'What changed, for changes of access.' }) details!:
    object | null;
  @Field(text()) requestId!: string;
}

export interface AuditFilter {
  actorId?: string;
  subjectId?: string;
  subjectKind?: string;
  libraryId?: string;
  from?: string;
  to?: string;
}

function filtered<M extends Message>(base: MessageClass<M>): MessageClass<M & AuditFilter> {
  class Filtered extends (base as MessageClass) {
    @Optional(id) actorId?: string;
    @Optional(id, { description: 'A record’s id, or a person’s for what happened to their access.' })
    subjectId?: string;
    @Optional(text({ max: 100 })) subjectKind?: string;
    @Optional(id) libraryId?: string;
    @Optional(time, { description: 'Inclusive.' }) from?: string;
    @Optional(time, { description: 'Exclusive.' }) to?: string;
  }
  return Filtered as MessageClass<M & AuditFilter>;
}

export class ListAuditTrail extends filtered(
  paged(
    query('identity.audit.list', {
      summary: 'Lists who did what to the records that the caller can read, newest first.',
      permission: 'org:settings:read',
      on: 'organization',
      answer: page(AuditEntry, 'entries'),
    }),
  ),
) {}

export class ExportAuditTrail extends filtered(
  query('identity.audit.export', {
    summary: 'Gives the audit trail as CSV, newest first.',
    permission: 'org:settings:read',
    on: 'organization',
    answer: text(),
    timeoutMs: 60_000,
  }),
) {}
