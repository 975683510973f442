import { can } from '@countersign/access';
import {
  type Anchor,
  CompareComponentVersions,
  Component,
  ComponentHistoryEntry,
  type ComponentReference,
  CreateComponent,
  DeleteComponent,
  DiscardComponentChanges,
  FieldDifference,
  FindComponents,
  GetComponentAsOf,
  GetComponentHistory,
  LookUpComponents,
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

const componentsByReference: BatchLoad<ComponentReference, Component | null> = (references, request) =>
  request.ask(LookUpComponents, { references });

/** A service's answer carries its anchor undeclared. */
export const anchorOf = ({ snapshotId, proposedIn, at }: Anchor): Anchor => ({ snapshotId, proposedIn, at });

/** The component that a parent refers to, inside the baseline or at the moment that the parent belongs to. */
export function anchoredComponent<Parent>(
  referenceOf: (parent: Parent) => ComponentReference | undefined,
): FieldMaker<Parent> {
  return derived(nullable(object(Component)), (parent: Parent, request) => {
    const reference = referenceOf(parent);
    if (!reference) return null;
    return (reference.snapshotId ?? reference.proposedIn ?? reference.at)
      ? request.load(componentsByReference, reference)
      : request.load(componentsById, reference.id);
  });
}

export const anchoredPart = anchoredComponent((parent: { componentId?: string } & Anchor) =>
  parent.componentId ? { id: parent.componentId, ...anchorOf(parent) } : undefined,
);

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
      discardChanges: operation(DiscardComponentChanges),
      delete: operation(DeleteComponent),
    },
  },
  extensions: [
    extend(Component, { createdBy: colleague(({ createdById }) => createdById) }),
    extend(ComponentHistoryEntry, { actor: colleague(({ actorId }) => actorId) }),
    extend(FieldDifference, { component: anchoredPart }),
  ],
};
