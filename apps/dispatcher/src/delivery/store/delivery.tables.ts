import type { DeliveryStatus } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

/** The log. It lacks the new deliveries whose first attempt has not ended: those are only in a lease. */
export const DeliveryTable = defineEntity({
  name: 'Delivery',
  tableName: 'deliveries',
  properties: {
    webhookId: p.uuid().primary(),
    /** Its event's. */
    position: p.bigint('number').primary(),
    eventKey: p.uuid(),
    createdAt: instant().defaultRaw('now()'),
    attemptCount: p.integer().default(0),
    status: p.text().$type<DeliveryStatus>().default('PENDING'),
    /** The lease of the last recorded attempt, so that recording it twice counts once. */
    recordedUnder: p.uuid().nullable(),
    firstAttempt: p.text().nullable(),
    cancelledBecause: p.text().nullable(),
  },
});

export const LaterAttemptTable = defineEntity({
  name: 'LaterAttempt',
  tableName: 'later_attempts',
  properties: {
    webhookId: p.uuid().primary(),
    position: p.bigint('number').primary(),
    number: p.integer().primary(),
    attempt: p.text(),
  },
});

/** The deliveries that could not start at once, or that failed. A row is due, or leased, or behind another of its ordering key. */
export const QueueTable = defineEntity({
  name: 'Queue',
  tableName: 'queue',
  properties: {
    webhookId: p.uuid().primary(),
    position: p.bigint('number').primary(),
    eventKey: p.uuid(),
    dueAt: instant().nullable(),
    leaseId: p.uuid().nullable(),
    retriesSpent: p.integer().default(0),
    /** When a failure of it first spent no retry. */
    excusedSince: instant().nullable(),
    /** Set for an ordered endpoint. */
    subjectId: p.text().nullable(),
  },
  indexes: [
    { properties: ['webhookId', 'dueAt', 'position'], where: 'due_at is not null' },
    { properties: ['webhookId', 'subjectId', 'position'], where: 'subject_id is not null' },
    { properties: ['webhookId'], where: 'lease_id is not null' },
  ],
});

/** A batch of deliveries that a replica has in memory. If it lapses, those that are unfinished are queued. */
export const LeaseTable = defineEntity({
  name: 'Lease',
  tableName: 'leases',
  properties: {
    id: p.uuid().primary(),
    expiresAt: instant(),
    webhookIds: p.text().$type<string[]>().columnType('uuid[]'),
    positions: p.text().$type<number[]>().columnType('bigint[]'),
    eventKeys: p.text().$type<string[]>().columnType('uuid[]'),
    createdAt: instant().defaultRaw('now()'),
  },
});

/** A pull endpoint's messages that were retried or replayed, each with its new place among the others. */
export const ResentMessageTable = defineEntity({
  name: 'ResentMessage',
  tableName: 'resent_messages',
  properties: {
    webhookId: p.uuid().primary(),
    position: p.bigint('number').primary(),
    pullPosition: p.bigint('number'),
  },
  indexes: [{ properties: ['webhookId', 'pullPosition'] }],
});

/** The token bucket of an endpoint or an organization. It is a row, so that all replicas share one rate. */
export const RateBucketTable = defineEntity({
  name: 'RateBucket',
  tableName: 'rate_buckets',
  properties: { id: p.uuid().primary(), tokens: p.double().$type<number>(), filledAt: instant() },
});

export const AttemptCountTable = defineEntity({
  name: 'AttemptCount',
  tableName: 'attempt_counts',
  properties: {
    webhookId: p.uuid().primary(),
    minute: instant().primary().index(),
    succeeded: p.integer(),
    failed: p.integer(),
  },
});

export const DELIVERY_TABLES = [
  DeliveryTable,
  LaterAttemptTable,
  QueueTable,
  LeaseTable,
  ResentMessageTable,
  RateBucketTable,
  AttemptCountTable,
];
