import type { Replay } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const ReplayTable = defineEntity({
  name: 'Replay',
  tableName: 'replays',
  properties: {
    id: p.uuid().primary(),
    webhookId: p.uuid(),
    organizationId: p.uuid(),
    scope: p.text().$type<Replay['scope']>(),
    since: instant(),
    until: instant(),
    status: p.text().$type<Replay['status']>().default('running'),
    total: p.integer(),
    examined: p.integer().default(0),
    queued: p.integer().default(0),
    /** The position of the last event that was examined. */
    reached: p.bigint('number'),
    lastPosition: p.bigint('number'),
    createdAt: instant().defaultRaw('now()'),
    advancedAt: instant().defaultRaw('now()'),
    finishedAt: instant().nullable(),
  },
  indexes: [{ properties: ['webhookId', 'id'] }, { properties: ['advancedAt'], where: `status = 'running'` }],
});
