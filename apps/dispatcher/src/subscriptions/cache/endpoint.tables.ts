import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { AutoDisableReason } from '../webhooks/webhook';

/** One row for each organization: its lock, and the revisions that tell a cache when to load again. */
export const OrganizationRevisionTable = defineEntity({
  name: 'OrganizationRevision',
  tableName: 'rosters',
  properties: {
    organizationId: p.uuid().primary(),
    revision: p.bigint('number').default(0),
    catalogueRevision: p.bigint('number').default(0),
    /** False only if no event is held for one that may supersede it. */
    awaitsSuperiors: p.boolean().default(false),
  },
});

/** What belongs to a webhook but not to its event log: its secrets, its health and its pull position. */
export const EndpointTable = defineEntity({
  name: 'Endpoint',
  tableName: 'endpoints',
  properties: {
    webhookId: p.uuid().primary(),
    organizationId: p.uuid(),
    revision: p.bigint('number').default(0),
    sealedSecrets: p.text(),
    failingSince: instant().nullable(),
    /** How far the run of failures is known to reach. */
    failingUntil: instant().nullable(),
    /** The next probe, while the circuit is open. */
    pausedUntil: instant().nullable(),
    /** The end of the last pause that the receiver asked for. */
    throttledUntil: instant().nullable(),
    /** Why it is about to be disabled. */
    verdict: p.text().$type<AutoDisableReason>().nullable(),
    /** A pull endpoint has acknowledged everything up to here. */
    pulledTo: p.bigint('number').default(0),
  },
  indexes: [
    { properties: ['organizationId', 'revision'] },
    { name: 'endpoints_to_disable', properties: ['webhookId'], where: 'verdict is not null' },
    { name: 'endpoints_failing', properties: ['webhookId'], where: 'failing_since is not null' },
  ],
});
