import { upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { evolve, type ImportEvent, type ImportState, initialState } from './import';
import { ImportTable } from './import.tables';

export const imports: Aggregate<ImportState, ImportEvent> = {
  kind: 'import',
  initialState,
  evolve,
  tables: ['imports'],
  project: (db, streams) =>
    upsert(
      db,
      ImportTable,
      streams.map(({ state }) => state),
    ),
};
