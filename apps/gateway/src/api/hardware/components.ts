import {
  type Component,
  CreateComponent,
  DeleteComponent,
  FindComponents,
  UpdateComponent,
} from '@countersign/contracts';
import { type BatchLoad, inOrderOf } from '../../graphql/context';
import { operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';

export const componentsById: BatchLoad<string, Component | null> = async (ids, request) =>
  inOrderOf(ids, (await request.ask(FindComponents, { ids, limit: ids.length })).items);

export const components: GraphqlPart = {
  queries: {
    components: { get: operation(FindComponents, { filter: 'ComponentFilter' }) },
  },
  mutations: {
    components: {
      create: operation(CreateComponent, { input: 'CreateComponentInput' }),
      update: operation(UpdateComponent, { args: ['id'], input: 'UpdateComponentInput' }),
      delete: operation(DeleteComponent),
    },
  },
};
