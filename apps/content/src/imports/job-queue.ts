import { type ImportFile, importQueueFull } from '@countersign/contracts';
import { type Db, jsonb, sql } from '@countersign/database';
import type { Job, StoredFile } from './job';

const LEASE = sql`interval '15 seconds'`;
const MAX_WAITING = 100;

export async function enqueue(
  db: Db,
  job: Omit<Job, 'claim' | 'crashes'>,
  files: ImportFile[],
): Promise<void> {
  const { id, libraryId, requestId, order, starter } = job;
  const waiting = await db.rows(sql`select id from import_jobs where library_id = ${libraryId}`);
  if (waiting.length >= MAX_WAITING)
    throw importQueueFull(`${MAX_WAITING} imports are already waiting in this library.`, { retryAfter: 10 });
  await db.run(sql`
    insert into import_jobs (id, library_id, request_id, "order", starter)
    values (${id}, ${libraryId}, ${requestId}, ${jsonb(order)}, ${jsonb(starter)})`);
  await db.run(sql`
    insert into import_files (job_id, position, name, content)
    select ${id}, position, name, decode(content, 'base64')
    from rows from (jsonb_to_recordset(${jsonb(files)}) as (name text, content text))
      with ordinality as file(name, content, position)`);
}

/** Takes the oldest job that is first in its library and that no replica holds. */
export function claimNext(db: Db): Promise<Job | undefined> {
  return db.row(sql`
    update import_jobs
    set claim = claim + 1, crashes = crashes + (held_until is not null)::int, held_until = now() + ${LEASE}, progress = 0
    where id = (
      select id from import_jobs job
      where coalesce(held_until < now(), true)
        and not exists (select from import_jobs where library_id = job.library_id and id < job.id)
      order by id limit 1 for update skip locked)
    returning *`);
}

/** Records progress and extends the lease. False if the import was cancelled, or another replica has it. */
export async function renew(db: Db, { id, claim }: Job, progress: number): Promise<boolean> {
  const renewed = await db.rows(sql`
    update import_jobs set held_until = now() + ${LEASE}, progress = ${progress}
    where id = ${id} and claim = ${claim} and held_until is not null returning id`);
  return renewed.length > 0;
}

export function release(db: Db, { id, claim }: Job): Promise<void> {
  return db.run(
    sql`update import_jobs set held_until = null, progress = 0 where id = ${id} and claim = ${claim}`,
  );
}

export function filesOf(db: Db, { id }: Job): Promise<StoredFile[]> {
  return db.rows(sql`select name, content from import_files where job_id = ${id} order by position`);
}

/** Its files go with it. */
export function dequeue(db: Db, id: string): Promise<void> {
  return db.run(sql`delete from import_jobs where id = ${id}`);
}
