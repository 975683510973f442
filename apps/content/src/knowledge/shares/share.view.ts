import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { evolve, initialState, type ShareEvent, type ShareState } from './share';
import { ShareTable } from './share.tables';

export const shares: Aggregate<ShareState, ShareEvent> = {
  kind: 'share',
  initialState,
  evolve,
  tables: ['shares'],
  project: (db, streams) =>
    upsert(
      db,
      ShareTable,
      streams.map(({ state }) => state),
    ),
};
