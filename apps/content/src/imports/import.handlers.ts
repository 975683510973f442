import type { Permission } from '@countersign/access';
import {
  CancelImport,
  FindImports,
  GetImport,
  type Import,
  type ImportFile,
  type ImportKind,
  importTooLarge,
  importUnreadable,
  invalid,
  type Page,
  StartAdrImport,
  StartBomImport,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { People } from '../collaboration/references/people';
import { isKnownEncoding } from './files/decode';
import { isZip, MAX_UNPACKED_BYTES, unpackedSizeOf } from './files/workbook';
import { ImportRunner } from './import-runner';
import { findImports, imports, readImport } from './import.view';
import { endImport } from './importer';
import type { ImportRequest } from './jobs/job';
import { enqueue } from './jobs/job-queue';
import { visiblePartOf } from './visibility';

const NAMES = { createdByName: 'createdBy' } as const;

const NEEDED_TO_START: Record<ImportKind, Permission[]> = {
  bom: ['components.create', 'assemblies.create'],
  adr: ['org:decisions:create'],
};

function checkWorkbook(content: string): void {
  if (!isZip(Buffer.from(content.slice(0, 8), 'base64'))) return;
  const size = unpackedSizeOf(Buffer.from(content, 'base64'));
  if (size === undefined)
    throw importUnreadable('The file starts like an XLSX workbook, but is damaged or cut short.');
  if (size > MAX_UNPACKED_BYTES)
    throw importTooLarge(`A workbook may unpack to at most ${MAX_UNPACKED_BYTES / 2 ** 20} MiB.`);
}

@Injectable()
export class ImportHandlers {
  constructor(
    private readonly runner: ImportRunner,
    private readonly people: People,
  ) {}

  @Handles(StartBomImport)
  startBom({ content, ...options }: StartBomImport, context: CommandContext): Promise<Import> {
    if (!options.name && !options.assemblyId)
      throw invalid('name', 'is required, unless assembly_id is given');
    checkWorkbook(content);
    return this.start({ kind: 'bom', options }, options.name, [{ name: 'bom', content }], context);
  }

  @Handles(StartAdrImport)
  startAdr({ files, ...options }: StartAdrImport, context: CommandContext): Promise<Import> {
    return this.start({ kind: 'adr', options }, options.source, files, context);
  }

  @Handles(CancelImport)
  async cancel({ id }: CancelImport, context: CommandContext): Promise<Import> {
    await endImport(context.events, id, { type: 'ImportCancelled' });
    return this.get({ id }, context);
  }

  @Handles(GetImport)
  async get({ id }: GetImport, context: QueryContext): Promise<Import> {
    const found = visiblePartOf(await readImport(context.db, id), context);
    return this.people.nameIn(context, found, NAMES);
  }

  @Handles(FindImports)
  async find(query: FindImports, context: QueryContext): Promise<Page<Import>> {
    const page = await findImports(context.db, context.libraryIds, query);
    const items = page.items.map((found) => visiblePartOf(found, context));
    return this.people.nameInPage(context, { ...page, items }, NAMES);
  }

  private async start(
    order: ImportRequest,
    name: string | undefined,
    files: ImportFile[],
    context: CommandContext,
  ): Promise<Import> {
    const { events, db, tenant, libraryId, requestId, caller } = context;
    const { encoding, dryRun = false } = order.options;
    for (const permission of NEEDED_TO_START[order.kind]) context.require(permission);
    if (encoding && !isKnownEncoding(encoding))
      throw invalid('encoding', 'must be a known one, such as windows-1251');

    const { id } = await events.start(imports, tenant, [
      { type: 'ImportQueued', kind: order.kind, name: name ?? null, dryRun, view: context.viewIn() },
    ]);
    await enqueue(db, { id, libraryId, requestId, order, starter: caller }, files);
    events.afterCommit(() => this.runner.wake());
    return this.get({ id }, context);
  }
}
