import {
  type BomLine,
  type BomTreeLine,
  type ComponentUse,
  type FlatBomLine,
  GetBomTree,
  GetFlatBom,
  GetWhereUsed,
  LookUpBoms,
  LookUpUses,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { latestVersions } from '../components/component.store';
import { versionsOf } from '../components/versions';
import { linesAbove, linesBelow, linesBy } from './bom-lines.view';
import { flatten, tree, whereUsed } from './structure';

export class StructureHandlers {
  @Handles(GetBomTree)
  async tree({ id, depth }: GetBomTree, { db }: QueryContext): Promise<BomTreeLine[]> {
    return tree(id, await linesBelow(db, [id]), depth);
  }

  @Handles(GetFlatBom)
  async flatten({ id, includeAssemblies }: GetFlatBom, { db }: QueryContext): Promise<FlatBomLine[]> {
    return flatten(id, await linesBelow(db, [id]), includeAssemblies);
  }

  @Handles(GetWhereUsed)
  async whereUsed({ id }: GetWhereUsed, { db }: QueryContext): Promise<ComponentUse[]> {
    return whereUsed(id, await linesAbove(db, [id]));
  }

  @Handles(LookUpBoms)
  async boms({ versions }: LookUpBoms, context: QueryContext): Promise<(BomLine[] | null)[]> {
    const ids = versions.map(({ id }) => id);
    // The lines are read before the versions, so an edit in between cannot pass for the version that was asked for.
    const lines = await linesBy(context.db, 'assemblyId', ids);
    const listed = await latestVersions(context.db, context.libraryIds, ids);
    const past = versions.filter(({ id, version }) => listed.has(id) && listed.get(id) !== version);
    const find = await versionsOf(
      context.db,
      past.map(({ id }) => id),
    );
    return versions.map(({ id, version }) =>
      listed.get(id) === version
        ? (lines.get(id) ?? [])
        : (find({ id, version })?.lines.map((line) => ({ ...line, assemblyId: id })) ?? null),
    );
  }

  @Handles(LookUpUses)
  async uses({ ids }: LookUpUses, context: QueryContext): Promise<(BomLine[] | null)[]> {
    const readable = await latestVersions(context.db, context.libraryIds, ids);
    const lines = await linesBy(context.db, 'componentId', [...readable.keys()]);
    return ids.map((id) => (readable.has(id) ? (lines.get(id) ?? []) : null));
  }
}
