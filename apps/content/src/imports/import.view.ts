import type { FindImports, Import, ImportResult, ImportStatus, Page } from '@countersign/contracts';
import { anyId, type Db, paginate, sql, upsert } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import type { SelectQueryBuilder } from 'kysely';
import { evolve, type ImportEvent, importsGainAView, type ImportState, initialState } from './import';
import { ImportTable } from './import.table';
import { ImportJobTable } from './jobs/job.tables';

export const imports: Aggregate<ImportState, ImportEvent> = {
  kind: 'import',
  initialState,
  evolve,
  upcasters: [importsGainAView],
  stateVersion: 2,
  tables: ['imports'],
  project: (db, streams) =>
    upsert(
      db,
      ImportTable,
      streams.map(({ state }) => state),
    ),
};

export type ImportRow = ImportState & Pick<Import, 'progress'>;

const PLAIN_COLUMNS = [
  'kind',
  'name',
  'dryRun',
  'view',
  'warnings',
  'error',
  'errorCode',
  'problems',
  'createdBy',
  'createdAt',
  'finishedAt',
] as const;

/** Every import, with the status and progress that its job has now. */
function withProgress(db: Db): SelectQueryBuilder<{ import: ImportRow }, 'import', object> {
  const joined = db
    .selectFrom(ImportTable, ImportJobTable)
    .leftJoin('import_jobs', 'import_jobs.id', 'imports.id')
    .select(['imports.id', 'imports.libraryId', 'result', ...PLAIN_COLUMNS])
    .select((eb) => [
      eb
        .case()
        .when('heldUntil', 'is not', null)
        .then(sql.lit<ImportStatus>('running'))
        .else(eb.ref('status'))
        .end()
        .as('status'),
      eb
        .case()
        .when('status', '=', 'done')
        .then(100)
        .else(eb.fn.coalesce('progress', eb.lit(0)))
        .end()
        .as('progress'),
    ]);
  return db.tables().selectFrom(joined.as('import'));
}

/** An import that is known to exist. */
export function readImport(db: Db, id: string): Promise<ImportRow> {
  return withProgress(db).selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

/** Newest first, and without the lines and records of their results, which can be long. */
export function findImports(db: Db, libraryIds: string[], filter: FindImports): Promise<Page<ImportRow>> {
  let query = withProgress(db)
    .select(['id', 'libraryId', 'status', 'progress', ...PLAIN_COLUMNS])
    .select(({ ref }) => sql<ImportResult | null>`${ref('result')} - 'lines' - 'records'`.as('result'))
    .where('libraryId', '=', anyId(libraryIds));
  if (filter.kind) query = query.where('kind', '=', filter.kind);
  if (filter.status) query = query.where('status', '=', filter.status);
  return paginate(db, query, filter, { newestFirst: true });
}
