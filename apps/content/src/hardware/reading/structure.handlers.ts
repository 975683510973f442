import {
  type BomTreeLine,
  type ComponentUse,
  type FlatBomLine,
  GetBomTree,
  GetFlatBom,
  GetWhereUsed,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { flatten, tree } from '../assemblies/structure';
import { assembliesAbove, structureOf } from '../releases/seen-structure';

export class StructureHandlers {
  @Handles(GetBomTree)
  async tree(query: GetBomTree, context: QueryContext): Promise<BomTreeLine[]> {
    const { top, links } = await structureOf(query, context);
    return tree(top, links, query.depth);
  }

  @Handles(GetFlatBom)
  async flatten(query: GetFlatBom, context: QueryContext): Promise<FlatBomLine[]> {
    const { top, links } = await structureOf(query, context);
    return flatten(top, links, query.includeAssemblies);
  }

  @Handles(GetWhereUsed)
  whereUsed({ id }: GetWhereUsed, context: QueryContext): Promise<ComponentUse[]> {
    return assembliesAbove(id, context);
  }
}
