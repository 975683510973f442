import { can } from '@countersign/access';
import {
  CompareComponentVersions,
  Component,
  ComponentHistoryEntry,
  CreateComponent,
  DeleteComponent,
  FindComponents,
  GetComponentAsOf,
  GetComponentHistory,
  nullable,
  object,
  ReviseComponent,
  UpdateComponent,
} from '@countersign/contracts';
import { type BatchLoad, inOrderOf } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import type { FieldMaker } from '../../graphql/types';
import { person } from '../identity/person';

export const componentsById: BatchLoad<string, Component | null> = async (ids, request) =>
  inOrderOf(ids, (await request.ask(FindComponents, { ids, includeDeleted: true, limit: ids.length })).items);

/** The component whose id a parent holds. */
export function component<Parent>(idOf: (parent: Parent) => string): FieldMaker<Parent> {
  return derived(nullable(object(Component)), (parent: Parent, request) =>
    request.load(componentsById, idOf(parent)),
  );
}

/** A person, for callers who may see the members. A Supplier reads components, but not who works on them. */
export function colleague<Parent>(idOf: (parent: Parent) => string | null): FieldMaker<Parent> {
  return (types) => {
    const field = person(idOf)(types);
    return {
      ...field,
      resolve: (parent, args, context, info) =>
        can(context.request.caller.access, 'organization.users.read', null)
          ? field.resolve?.(parent, args, context, info)
          : null,
    };
  };
}

export const components: GraphqlPart = {
  queries: {
    components: {
      get: operation(FindComponents, { filter: 'ComponentFilter' }),
      history: operation(GetComponentHistory),
      asOf: operation(GetComponentAsOf),
      differences: operation(CompareComponentVersions),
    },
  },
  mutations: {
    components: {
      create: operation(CreateComponent, { input: 'CreateComponentInput' }),
      update: operation(UpdateComponent, { args: ['id'], input: 'UpdateComponentInput' }),
      revise: operation(ReviseComponent),
      delete: operation(DeleteComponent),
    },
  },
  extensions: [
    extend(Component, { createdBy: colleague(({ createdById }) => createdById) }),
    extend(ComponentHistoryEntry, { actor: colleague(({ actorId }) => actorId) }),
  ],
};
