import {
  AddBomLines,
  type Anchor,
  BomLine,
  BomTreeLine,
  Component,
  ComponentUse,
  type ComponentVersion,
  DeleteBom,
  FlatBomLine,
  GetBomTree,
  GetFlatBom,
  GetWhereUsed,
  type LineAnchor,
  list,
  LookUpBoms,
  LookUpUses,
  nullable,
  object,
  RemoveBomLines,
  SetBomLines,
} from '@countersign/contracts';
import type { BatchLoad } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { anchoredComponent, anchoredPart, anchorOf } from './components';

const boms: BatchLoad<ComponentVersion, BomLine[] | null> = (versions, request) =>
  request.ask(LookUpBoms, { versions });
const uses: BatchLoad<string, BomLine[] | null> = (ids, request) => request.ask(LookUpUses, { ids });

const lines = nullable(list(object(BomLine)));
const part = { component: anchoredPart };
const owner = {
  assembly: anchoredComponent((line: { assemblyId: string } & LineAnchor) => ({
    ...anchorOf(line),
    id: line.assemblyId,
    snapshotId: line.assemblySnapshotId,
  })),
};

export const assemblies: GraphqlPart = {
  queries: {
    assemblies: {
      tree: operation(GetBomTree),
      flatten: operation(GetFlatBom),
      whereUsed: operation(GetWhereUsed),
    },
  },
  mutations: {
    assemblies: {
      setLines: operation(SetBomLines, { args: ['id'], input: 'SetBomLinesInput' }),
      addLines: operation(AddBomLines, { args: ['id'], input: 'AddBomLinesInput' }),
      removeLines: operation(RemoveBomLines, { args: ['id'], input: 'RemoveBomLinesInput' }),
      delete: operation(DeleteBom),
    },
  },
  extensions: [
    extend(Component, {
      bom: derived(lines, (assembly: Component & Anchor, request) =>
        request.load(boms, { id: assembly.id, version: assembly.version, ...anchorOf(assembly) }),
      ),
      usedIn: derived(lines, ({ id }, request) => request.load(uses, id)),
    }),
    extend(BomLine, { ...part, ...owner }),
    extend(BomTreeLine, { ...part, ...owner }),
    extend(FlatBomLine, part),
    extend(ComponentUse, owner),
  ],
};
