import {
  AddBomLines,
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
import { component } from './components';

const boms: BatchLoad<ComponentVersion, BomLine[] | null> = (versions, request) =>
  request.ask(LookUpBoms, { versions });
const uses: BatchLoad<string, BomLine[] | null> = (ids, request) => request.ask(LookUpUses, { ids });

const lines = nullable(list(object(BomLine)));
const part = { component: component(({ componentId }: { componentId: string }) => componentId) };
const owner = { assembly: component(({ assemblyId }: { assemblyId: string }) => assemblyId) };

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
      bom: derived(lines, ({ id, version }, request) => request.load(boms, { id, version })),
      usedIn: derived(lines, ({ id }, request) => request.load(uses, id)),
    }),
    extend(BomLine, { ...part, ...owner }),
    extend(BomTreeLine, { ...part, ...owner }),
    extend(FlatBomLine, part),
    extend(ComponentUse, owner),
  ],
};
