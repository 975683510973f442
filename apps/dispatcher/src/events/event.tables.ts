import type { Permission, View } from '@countersign/access';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

/** Each event, once, however many webhooks get it. */
export const PublishedEventTable = defineEntity({
  name: 'PublishedEvent',
  tableName: 'published_events',
  properties: {
    key: p.uuid().primary(),
    position: p.bigint('number').defaultRaw(`nextval('event_positions')`),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    id: p.text(),
    changeId: p.text().index(),
    type: p.text(),
    subjectId: p.text(),
    permission: p.text().$type<Permission>(),
    occurredAt: instant(),
    receivedAt: instant(),
    data: p.text(),
    snapshot: p.text().nullable(),
    view: p.text().$type<View>().nullable(),
    requestId: p.text().nullable(),
    traceparent: p.text().nullable(),
    supersededBy: p.uuid().nullable(),
    isTest: p.boolean(),
  },
  indexes: [{ properties: ['organizationId', 'position'] }],
});

/** Events that wait for one that may supersede them, or for earlier ones of their subject. */
export const HeldEventTable = defineEntity({
  name: 'HeldEvent',
  tableName: 'held_events',
  properties: {
    key: p.uuid().primary(),
    organizationId: p.uuid().index(),
    subjectId: p.text(),
    sequence: p.integer().nullable(),
    receivedAt: instant(),
    rank: p.bigint('number'),
    readyAt: instant(),
    /** An ordered endpoint may want it, so it must not overtake an earlier event of its subject. */
    isInLine: p.boolean(),
  },
});

/** The last change that was released, for each subject of our own services. */
export const SubjectSequenceTable = defineEntity({
  name: 'SubjectSequence',
  tableName: 'subject_sequences',
  properties: { subjectId: p.text().primary(), lastSequence: p.integer() },
});

export const EVENT_TABLES = [PublishedEventTable, HeldEventTable, SubjectSequenceTable];
