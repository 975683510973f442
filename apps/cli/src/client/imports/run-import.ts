import type { Import, ImportedLine, ImportedRecord } from '@countersign/api-types';
import type { Api } from '../../api/api';
import { isTransient } from '../../api/api-error';
import { EXIT, Failure } from '../../terminal/failure';
import { onInterruption, pause } from '../../terminal/interruption';
import { note, type Output } from '../../terminal/output';
import { Progress } from '../../terminal/progress';
import type { Column } from '../../terminal/table';
import type { Context } from '../command';

export interface ImportOptions {
  dryRun?: boolean;
  encoding?: string;
  wait: boolean;
}

const POLL_MS = 300;
const OUTAGE_TIMEOUT_MS = 60_000;

const LINE_COLUMNS: Column<ImportedLine>[] = [
  { title: 'row', cell: ({ row }) => row },
  { title: 'outcome', cell: ({ outcome }) => outcome },
  { title: 'qty', cell: (line) => `${line.quantity}${line.do_not_populate ? ' DNP' : ''}` },
  { title: 'name', cell: ({ level, name }) => '  '.repeat(Math.max(0, level - 1)) + name, shrinks: true },
  { title: 'part number', cell: ({ part_number }) => part_number, shrinks: true },
  { title: 'designators', cell: ({ designators }) => designators.join(', '), shrinks: true },
];

const RECORD_COLUMNS: Column<ImportedRecord>[] = [
  { title: 'file', cell: ({ file }) => file, shrinks: true },
  { title: 'outcome', cell: ({ outcome }) => outcome },
  { title: 'status', cell: ({ status }) => status },
  { title: 'statement or reason', cell: ({ statement, reason }) => statement ?? reason, shrinks: true },
];

const isUnderWay = ({ status }: Import): boolean => status === 'queued' || status === 'running';

async function cancel(api: Api, { id }: Import): Promise<Import> {
  // It may have ended meanwhile.
  const job = await api.post('/imports/{id}/cancel', { id }).catch(() => api.get('/imports/{id}', { id }));
  if (isUnderWay(job))
    throw new Failure(`Import ${id} could not be cancelled, and goes on.`, EXIT.interrupted);
  return job;
}

async function follow(api: Api, started: Import, progress: Progress, signal: AbortSignal): Promise<Import> {
  let [job, heardAt] = [started, Date.now()];
  while (isUnderWay(job)) {
    progress.show(job.status === 'queued' ? 'Queued' : 'Importing', job.progress);
    await pause(POLL_MS, signal);
    if (signal.aborted) return cancel(api, job);
    try {
      [job, heardAt] = [await api.get('/imports/{id}', { id: job.id }), Date.now()];
    } catch (error) {
      if (isTransient(error) && Date.now() - heardAt < OUTAGE_TIMEOUT_MS) continue;
      progress.clear();
      note(`Import ${job.id} goes on, but cannot be followed.`);
      throw error;
    }
  }
  return job;
}

function report(output: Output, job: Import): void {
  const { result } = job;
  output.record(job, {
    Import: job.id,
    Status: job.status + (job.dry_run ? ' (dry run: nothing is changed)' : ''),
    [job.kind === 'bom' ? 'Assembly' : 'Source']: job.name,
    'Assembly id': result?.assembly_id,
    'Read as': result?.format,
    Rows: result?.rows,
    'Total quantity': result?.total_quantity,
    [job.dry_run ? 'Would create' : 'Created']: result?.created,
    Matched: result?.matched,
    Skipped: result?.skipped,
    Warnings: job.warnings.join('\n'),
    Problems: job.problems.join('\n') || job.error,
  });
  if (!job.dry_run) return;
  output.details(result?.lines ?? [], LINE_COLUMNS);
  output.details(result?.records ?? [], RECORD_COLUMNS);
}

export async function runImport(
  { session, output, options }: Context<ImportOptions>,
  files: File[],
  upload: (api: Api, body: FormData, query: { dry_run?: boolean; encoding?: string }) => Promise<Import>,
): Promise<void> {
  const api = await session.inLibrary();
  const body = new FormData();
  for (const file of files) body.append('files', file);

  const progress = new Progress();
  let job: Import;
  let interruption: AbortSignal | undefined;
  try {
    progress.show('Uploading', 0);
    job = await upload(api, body, { dry_run: options.dryRun, encoding: options.encoding });
    if (options.wait) job = await follow(api, job, progress, (interruption = onInterruption()));
  } finally {
    progress.clear();
  }
  report(output, job);
  if (job.status === 'failed' || job.status === 'cancelled')
    process.exitCode = interruption?.aborted ? EXIT.interrupted : EXIT.failed;
}
