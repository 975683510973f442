import type { Caller, ImportKind, ImportResult, ImportStatus } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';
import type { Job } from './job';

export const ImportTable = defineEntity({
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
  indexes: [{ properties: ['libraryId', 'id'] }],
});

/** The queue: one row for each import that has not ended. */
export const ImportJobTable = defineEntity({
  name: 'ImportJob',
  tableName: 'import_jobs',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    requestId: p.text(),
    order: p.json<Job['order']>(),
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
