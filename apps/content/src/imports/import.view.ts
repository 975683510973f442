import type { ImportKind, ImportResult, ImportStatus } from '@countersign/contracts';
import { instant, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { evolve, type ImportEvent, type ImportState, initialState } from './import';

export const ImportView = defineEntity({
  name: 'Import',
  tableName: 'imports',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    kind: p.text().$type<ImportKind>(),
    name: p.text().nullable(),
    dryRun: p.boolean(),
    status: p.text().$type<ImportStatus>(),
    result: p.json<ImportResult>().nullable(),
    warnings: p.json<string[]>(),
    error: p.text().nullable(),
    errorCode: p.text().nullable(),
    problems: p.json<string[]>(),
    createdBy: p.uuid(),
    createdAt: instant(),
    finishedAt: instant().nullable(),
  },
});

export const imports: Aggregate<ImportState, ImportEvent> = {
  kind: 'import',
  initialState,
  evolve,
  tables: ['imports'],
  project: (db, streams) =>
    upsert(
      db,
      ImportView,
      streams.map(({ state }) => state),
    ),
};
