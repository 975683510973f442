import { type ImportFile, importQueueFull } from '@countersign/contracts';
import { type Db, jsonb, sql } from '@countersign/database';
import type { Job, StoredFile } from './job';
import { ImportFileTable, ImportJobTable } from './job.tables';

const LEASE_END = sql<string>`now() + interval '15 seconds'`;
const MAX_WAITING = 100;

export async function enqueue(
  db: Db,
  job: Omit<Job, 'claim' | 'crashes'>,
  files: ImportFile[],
): Promise<void> {
  const { id, libraryId, requestId, order, starter } = job;
  const waiting = await db
    .selectFrom(ImportJobTable)
    .select('id')
    .where('libraryId', '=', libraryId)
    .execute();
  if (waiting.length >= MAX_WAITING)
    throw importQueueFull(`${MAX_WAITING} imports are already waiting in this library.`, { retryAfter: 10 });
  await db
    .insertInto(ImportJobTable)
    .values({ id, libraryId, requestId, order: jsonb(order), starter: jsonb(starter) })
    .execute();
  await db
    .insertInto(ImportFileTable)
    .columns(['jobId', 'position', 'name', 'content'])
    .expression(
      sql`select ${id}, position, name, decode(content, 'base64')
          from rows from (jsonb_to_recordset(${jsonb(files)}) as (name text, content text))
            with ordinality as file(name, content, position)`,
    )
    .execute();
}

/** Takes the oldest job that is first in its library and that no replica holds. */
export function claimNext(db: Db): Promise<Job | undefined> {
  const next = db
    .tables(ImportJobTable)
    .selectFrom('import_jobs as job')
    .select('job.id')
    .where((eb) => eb('job.heldUntil', 'is', null).or('job.heldUntil', '<', sql<string>`now()`))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('import_jobs as earlier')
            .select('earlier.id')
            .whereRef('earlier.libraryId', '=', 'job.libraryId')
            .whereRef('earlier.id', '<', 'job.id'),
        ),
      ),
    )
    .orderBy('job.id')
    .limit(1)
    .forUpdate()
    .skipLocked();
  return db
    .updateTable(ImportJobTable)
    .set((eb) => ({
      claim: eb('claim', '+', 1),
      crashes: eb('crashes', '+', eb.cast<number>(eb('heldUntil', 'is not', null), 'integer')),
      heldUntil: LEASE_END,
      progress: 0,
    }))
    .where('id', '=', next)
    .returningAll()
    .executeTakeFirst();
}

/** Records progress and extends the lease. False if the import was cancelled, or another replica has it. */
export async function renewLease(db: Db, { id, claim }: Job, progress: number): Promise<boolean> {
  const renewed = await db
    .updateTable(ImportJobTable)
    .set({ heldUntil: LEASE_END, progress })
    .where('id', '=', id)
    .where('claim', '=', claim)
    .where('heldUntil', 'is not', null)
    .returning('id')
    .execute();
  return renewed.length > 0;
}

export async function releaseLease(db: Db, { id, claim }: Job): Promise<void> {
  await db
    .updateTable(ImportJobTable)
    .set({ heldUntil: null, progress: 0 })
    .where('id', '=', id)
    .where('claim', '=', claim)
    .execute();
}

export function filesOf(db: Db, { id }: Job): Promise<StoredFile[]> {
  return db
    .selectFrom(ImportFileTable)
    .select(['name', 'content'])
    .where('jobId', '=', id)
    .orderBy('position')
    .execute();
}

/** Its files go with it. */
export async function dequeue(db: Db, id: string): Promise<void> {
  await db.deleteFrom(ImportJobTable).where('id', '=', id).execute();
}
