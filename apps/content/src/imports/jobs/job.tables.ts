import type { Caller } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { ImportRequest } from './job';

/** The queue: one row for each import that has not ended. */
export const ImportJobTable = defineEntity({
  name: 'ImportJob',
  tableName: 'import_jobs',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    requestId: p.text(),
    order: p.json<ImportRequest>(),
    starter: p.json<Caller>(),
    claim: p.integer().default(0),
    crashes: p.integer().default(0),
    heldUntil: instant().nullable(),
    progress: p.integer().default(0),
  },
  indexes: [{ properties: ['libraryId', 'id'] }],
});

/** A job's uploads, which are deleted with it. */
export const ImportFileTable = defineEntity({
  name: 'ImportFile',
  tableName: 'import_files',
  properties: {
    jobId: p.uuid().primary(),
    position: p.integer().primary(),
    name: p.text(),
    content: p.uint8array(),
  },
});
