import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { errorCode } from '../problem';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time, type ValueOf } from '../shapes/types';
import { ColumnMapping, type DecimalMark, decimalMark } from './bom-options';
import { ImportResult } from './import-results';

export const MAX_IMPORT_BYTES = 20 * 1024 * 1024;
export const MAX_IMPORT_FILES = 2000;

export const importTooLarge = errorCode('IMPORT_TOO_LARGE', 413, 'The upload is over a limit for imports.');
export const importUnreadable = errorCode(
  'IMPORT_UNREADABLE',
  422,
  'The files are damaged, inconsistent or ambiguous; `problems` names each place.',
);
export const importQueueFull = errorCode(
  'IMPORT_QUEUE_FULL',
  429,
  'The library has too many imports waiting.',
);

const kind = choice('ImportKind', ['bom', 'adr']);
const status = choice('ImportStatus', ['queued', 'running', 'done', 'failed', 'cancelled']);
const base64 = text({ max: Math.ceil(MAX_IMPORT_BYTES / 3) * 4 });
const encoding = text({ min: 1, max: 40 });
const ENCODING = { description: 'For text without a byte-order mark, such as windows-1251.' };
const DRY_RUN = { description: 'Reports what would happen, and changes nothing.' };

export type ImportKind = ValueOf<typeof kind>;
export type ImportStatus = ValueOf<typeof status>;

export class ImportFile {
  @Field(text({ min: 1, max: 500 })) name!: string;
  @Field(base64, { description: 'In base64.' }) content!: string;
}

export class Import {
  @Field(id) id!: string;
  @Field(id, { rest: 'project_id' }) libraryId!: string;
  @Field(kind) kind!: ImportKind;
  @Field(nullable(text()), { description: 'The name of a BOM, or the source of ADRs.' }) name!: string | null;
  @Field(flag) dryRun!: boolean;
  @Field(status) status!: ImportStatus;
  @Field(integer({ max: 100 }), { description: 'In percent.' }) progress!: number;
  @Field(nullable(object(ImportResult))) result!: ImportResult | null;
  @Field(list(text())) warnings!: string[];
  @Field(nullable(text())) error!: string | null;
  @Field(nullable(text())) errorCode!: string | null;
  @Field(list(text()), { description: 'Everything that made it fail.' }) problems!: string[];
  @Field(id) createdBy!: string;
  @Field(nullable(text())) createdByName!: string | null;
  @Field(time) createdAt!: string;
  @Field(nullable(time)) finishedAt!: string | null;
}

const starting = {
  permission: 'org:imports:start',
  on: 'library',
  answer: object(Import),
  timeoutMs: 60_000,
} as const;

export class StartBomImport extends command('content.imports.start-bom', {
  summary: 'Queues the import of a CSV, TSV or XLSX file as an assembly’s BOM.',
  ...starting,
}) {
  @Field(base64, { description: 'The file, in base64.' }) content!: string;
  @Optional(text({ min: 1, max: 200 }), { description: 'The assembly, which is created if need be.' })
  name?: string;
  @Optional(id, { description: 'An existing assembly, in place of its name.' }) assemblyId?: string;
  @Optional(flag, DRY_RUN) dryRun?: boolean;
  @Optional(object(ColumnMapping)) mapping?: ColumnMapping;
  @Optional(encoding, ENCODING) encoding?: string;
  @Optional(decimalMark, { description: 'Settles quantities such as 1,250.' }) decimal?: DecimalMark;
  @Optional(text({ min: 1, max: 100 }), { description: 'For a workbook with several BOMs.' }) sheet?: string;
  @Optional(flag, { description: 'Creates the parts at the revision and status that their rows give.' })
  moveIn?: boolean;
}

export class StartAdrImport extends command('content.imports.start-adr', {
  summary: 'Queues the import of architecture decision records.',
  ...starting,
}) {
  @Field(list(object(ImportFile), { min: 1, max: MAX_IMPORT_FILES })) files!: ImportFile[];
  @Optional(text({ min: 1, max: 200 }), { description: 'Keeps sets apart whose files have the same names.' })
  source?: string;
  @Optional(flag, DRY_RUN) dryRun?: boolean;
  @Optional(encoding, ENCODING) encoding?: string;
}

export class CancelImport extends command('content.imports.cancel', {
  summary: 'Stops an import that is queued or running. Nothing of it is kept.',
  permission: 'org:imports:cancel',
  on: entity('import'),
  answer: object(Import),
}) {
  @Field(id) id!: string;
}

export class GetImport extends query('content.imports.get', {
  summary: 'Reads an import’s progress and outcome.',
  permission: 'org:imports:read',
  on: entity('import'),
  answer: object(Import),
}) {
  @Field(id) id!: string;
}

export class FindImports extends paged(
  query('content.imports.find', {
    summary: 'Lists imports, newest first, without their lines and records.',
    permission: 'org:imports:read',
    on: 'libraries',
    answer: page(Import, 'imports'),
  }),
) {
  @Optional(kind) kind?: ImportKind;
  @Optional(status) status?: ImportStatus;
}
