import { type BomExport, ExportBom } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { tree } from '../hardware/assemblies/structure';
import { componentsById } from '../hardware/components/component.store';
import { presentAll } from '../hardware/components/component.view';
import { type Structure, structureOf } from '../hardware/releases/seen-structure';
import { fixedComponentsById } from '../hardware/releases/snapshot.view';
import { type ExportedPart, writeBom } from './bom/write-bom';

export async function csvOf(db: Db, { top, links }: Structure, depth?: number): Promise<string> {
  const lines = tree(top, links, depth);
  const fixed = await fixedComponentsById(
    db,
    lines.flatMap(({ snapshotId }) => snapshotId ?? []),
  );
  const working = await componentsById(db, [
    ...new Set(lines.flatMap((line) => (line.snapshotId ? [] : line.componentId))),
  ]);
  const parts = new Map<string, ExportedPart>(fixed);
  for (const part of await presentAll(db, [...working.values()])) parts.set(part.id, part);
  return writeBom(lines, parts);
}

export class ExportHandlers {
  @Handles(ExportBom)
  async bom(query: ExportBom, context: QueryContext): Promise<BomExport> {
    const { id, revision, depth } = query;
    context.require('components.read');
    const csv = await csvOf(context.db, await structureOf(query, context), depth);
    const { cpn } = (await componentsById(context.db, [id])).get(id) ?? {};
    return {
      fileName: `${[cpn, revision]
        .filter(Boolean)
        .join('-')
        .replace(/[^\w.-]+/g, '_')}.csv`,
      csv,
    };
  }
}
