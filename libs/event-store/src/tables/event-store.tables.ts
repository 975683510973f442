import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

/** Each stream's present state, so that a command does not replay a long history. */
export const StreamTable = defineEntity({
  name: 'Stream',
  tableName: 'streams',
  properties: {
    id: p.uuid().primary(),
    kind: p.text(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    version: p.integer(),
    state: p.json<unknown>(),
    stateVersion: p.integer(),
    isGone: p.boolean(),
    /** Where its hash chain continues. */
    head: p.text(),
    /** How many changes have had a public event about it. */
    announced: p.integer().default(0),
  },
  indexes: [{ properties: ['kind', 'stateVersion'] }],
});

/** The log. A row is never changed. */
export const EventTable = defineEntity({
  name: 'Event',
  tableName: 'events',
  properties: {
    position: p.bigint('number').primary().autoincrement(),
    streamId: p.uuid(),
    version: p.integer(),
    kind: p.text(),
    organizationId: p.uuid(),
    libraryId: p.uuid().nullable(),
    type: p.text(),
    schemaVersion: p.integer(),
    data: p.json<Record<string, unknown>>(),
    changeId: p.uuid(),
    actorId: p.uuid().nullable(),
    requestId: p.text(),
    occurredAt: instant(),
    hash: p.text(),
  },
  uniques: [{ properties: ['streamId', 'version'] }],
  indexes: [{ properties: ['organizationId', 'occurredAt'] }],
});

/** Changes for which the dispatcher has given no receipt yet. */
export const OutboxTable = defineEntity({
  name: 'Outbox',
  tableName: 'outbox',
  properties: {
    position: p.bigint('number').primary().autoincrement(),
    changeId: p.uuid().unique(),
    message: p.text(),
    sentAt: instant().nullable(),
    streamSequence: p.bigint('number').nullable(),
  },
  indexes: [{ properties: ['position'], where: 'sent_at is null' }],
});

export const IdempotencyKeyTable = defineEntity({
  name: 'IdempotencyKey',
  tableName: 'idempotency_keys',
  properties: {
    id: p.text().primary(),
    fingerprint: p.text(),
    sealedAnswer: p.text().nullable(),
    createdAt: instant().defaultRaw('now()').index(),
  },
});

export const CheckpointTable = defineEntity({
  name: 'Checkpoint',
  tableName: 'checkpoints',
  properties: {
    afterPosition: p.bigint('number'),
    throughPosition: p.bigint('number').primary().autoincrement(false),
    events: p.integer(),
    digest: p.text(),
    hash: p.text(),
    takenAt: instant().defaultRaw('now()'),
  },
});

export const CheckpointHeadTable = defineEntity({
  name: 'CheckpointHead',
  tableName: 'checkpoint_head',
  properties: { onlyRow: p.boolean().primary().default(true), head: p.text() },
});

export const KeyringTable = defineEntity({
  name: 'Keyring',
  tableName: 'keyring',
  properties: { onlyRow: p.boolean().primary().default(true), wrappedRoot: p.text() },
});

export const EVENT_STORE_TABLES = [
  StreamTable,
  EventTable,
  OutboxTable,
  IdempotencyKeyTable,
  CheckpointTable,
  CheckpointHeadTable,
  KeyringTable,
];
