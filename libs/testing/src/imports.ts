import pg from 'pg';
import type { ApiClient, Json } from './api-client';
import { eventually } from './eventually';
import type { Stack } from './stack';

export function startBom(api: ApiClient, file: string | Uint8Array, options = 'name=Board'): Promise<Json> {
  return api.ok('POST', `/imports/bom?${options}`, typeof file === 'string' ? Buffer.from(file) : file);
}

export function formOf(files: Record<string, string | Uint8Array<ArrayBuffer>>): FormData {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) form.append('files', new Blob([content]), name);
  return form;
}

/** Waits until an import has one of these statuses; by default, until it has ended. */
export function reached(
  api: ApiClient,
  { id }: Json,
  statuses = ['done', 'failed', 'cancelled'],
): Promise<Json> {
  return eventually(async () => {
    const job = await api.ok('GET', `/imports/${id}`);
    if (!statuses.includes(job.status)) throw new Error(`The import is ${job.status}.`);
    return job;
  }, 80_000);
}

export async function importBom(api: ApiClient, file: string | Uint8Array, options?: string): Promise<Json> {
  return reached(api, await startBom(api, file, options));
}

export async function importAdrs(
  api: ApiClient,
  files: Parameters<typeof formOf>[0],
  options = '',
): Promise<Json> {
  return reached(api, await api.ok('POST', `/imports/adr?${options}`, formOf(files)));
}

export async function componentCount(api: ApiClient): Promise<number> {
  return (await api.graphql('{ components { get { connection { totalCount } } } }')).connection.totalCount;
}

/** Holds the lock that a BOM import takes after it has created its parts, and gives a way to let go. */
export async function stallImports(
  stack: Stack,
  libraryId: string,
): Promise<{ reached(): Promise<void>; end(): Promise<void> }> {
  const client = new pg.Client({ connectionString: stack.operator.databaseUrl });
  await client.connect();
  await client.query('select pg_advisory_lock(hashtextextended($1, 0))', [`contentstructure:${libraryId}`]);
  return {
    reached: () =>
      eventually(async () => {
        const waiting = await client.query(
          'select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))',
        );
        if (waiting.rowCount === 0) throw new Error('No import is waiting.');
      }),
    end: () => client.end(),
  };
}
