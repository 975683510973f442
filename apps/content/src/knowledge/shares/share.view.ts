import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { evolve, initialState, type ShareEvent, type ShareState } from './share';

export const ShareView = defineEntity({
  name: 'Share',
  tableName: 'shares',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    capsuleId: p.uuid(),
    note: p.text(),
    expiresAt: instant(),
    revokedAt: instant().nullable(),
    createdBy: p.uuid(),
    createdAt: instant(),
    updatedAt: instant(),
  },
});

export const shares: Aggregate<ShareState, ShareEvent> = {
  kind: 'share',
  initialState,
  evolve,
  tables: ['shares'],
  project: (db, streams) =>
    upsert(
      db,
      ShareView,
      streams.map(({ state }) => state),
    ),
};
