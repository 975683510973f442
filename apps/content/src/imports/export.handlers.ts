import { type BomExport, ExportBom } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { linesBelow } from '../hardware/assemblies/bom-lines.view';
import { tree } from '../hardware/assemblies/structure';
import { componentsById } from '../hardware/components/component.store';
import { writeBom } from './bom/write-bom';

export class ExportHandlers {
  @Handles(ExportBom)
  async bom({ id, depth }: ExportBom, context: QueryContext): Promise<BomExport> {
    context.require('components.read');
    const lines = tree(id, await linesBelow(context.db, [id]), depth);
    const parts = await componentsById(context.db, [
      ...new Set([id, ...lines.map((line) => line.componentId)]),
    ]);
    const fileName = `${parts.get(id)?.cpn.replace(/[^\w.-]+/g, '_')}.csv`;
    parts.delete(id);
    return { fileName, csv: writeBom(lines, parts) };
  }
}
