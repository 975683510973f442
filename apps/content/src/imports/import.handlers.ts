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

const NAMES = { createdByName: 'createdBy' } as const;

const NEEDS: Record<ImportKind, { toStart: Permission[]; toSeeDetails: Permission }> = {
  bom: { toStart: ['components.create', 'assemblies.create'], toSeeDetails: 'assemblies.read' },
  adr: { toStart: ['org:decisions:create'], toSeeDetails: 'org:decisions:read' },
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
    const found = await readImport(context.db, id);
    if (found.result && !context.can(NEEDS[found.kind].toSeeDetails))
      found.result = { ...found.result, lines: undefined, records: undefined };
    return this.people.nameIn(context, found, NAMES);
  }

  @Handles(FindImports)
  async find(query: FindImports, context: QueryContext): Promise<Page<Import>> {
    return this.people.nameInPage(context, await findImports(context.db, context.libraryIds, query), NAMES);
  }

  private async start(
    order: ImportRequest,
    name: string | undefined,
    files: ImportFile[],
    context: CommandContext,
  ): Promise<Import> {
    const { events, db, tenant, libraryId, requestId, caller } = context;
    const { encoding, dryRun = false } = order.options;
    for (const permission of NEEDS[order.kind].toStart) context.require(permission);
    if (encoding && !isKnownEncoding(encoding))
      throw invalid('encoding', 'must be a known one, such as windows-1251');

    const { id } = await events.start(imports, tenant, [
      { type: 'ImportQueued', kind: order.kind, name: name ?? null, dryRun },
    ]);
    await enqueue(db, { id, libraryId, requestId, order, starter: caller }, files);
    events.afterCommit(() => this.runner.wake());
    return this.get({ id }, context);
  }
}
