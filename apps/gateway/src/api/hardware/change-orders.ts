import {
  AddChangeOrderItems,
  AddUnreleasedParts,
  ApproveChangeOrder,
  ArchiveChangeOrder,
  ChangeOrder,
  ChangeOrderHistoryEntry,
  ChangeOrderItem,
  Component,
  CreateChangeOrder,
  FindChangeOrders,
  GetChangeOrder,
  GetChangeOrderDifferences,
  GetChangeOrderImpact,
  GetChangeOrderWarnings,
  GetDeletionWarnings,
  HoldChangeOrder,
  ImpactedAssembly,
  ItemDifferences,
  list,
  ListUnreleasedParts,
  LookUpChangeOrderHistories,
  nullable,
  object,
  RejectChangeOrder,
  ReleaseChangeOrder,
  RemoveChangeOrderItems,
  ReplaceReviewer,
  ResetChangeOrder,
  ResumeChangeOrder,
  RetractVote,
  Reviewer,
  SetStageReviewers,
  SubmitChangeOrder,
  text,
  UnreleasedPart,
  UpdateChangeOrder,
  User,
  ValidateChangeOrder,
  Warning,
  WithdrawChangeOrder,
} from '@countersign/contracts';
import type { BatchLoad } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { person } from '../identity/person';
import { anchoredComponent, anchoredPart, component } from './components';

const histories: BatchLoad<string, ChangeOrderHistoryEntry[] | null> = (ids, request) =>
  request.ask(LookUpChangeOrderHistories, { ids });

const ordersUnderWay: BatchLoad<string, ChangeOrder | null> = async (componentIds, request) => {
  const found = await request.ask(FindChangeOrders, {
    componentIds,
    isUnderWay: true,
    limit: componentIds.length,
  });
  const byComponent = new Map(
    found.items.flatMap((order) => order.items.map(({ componentId }) => [componentId, order])),
  );
  return componentIds.map((id) => byComponent.get(id) ?? null);
};

/** Duro's v1 payloads had a name in two parts. */
function nameParts({ name }: User): { first: string; last: string } {
  const words = name.trim().split(/\s+/);
  const last = words.length > 1 ? (words.pop() as string) : '';
  return { first: words.join(' '), last };
}

export const changeOrders: GraphqlPart = {
  queries: {
    changeOrders: {
      get: operation(GetChangeOrder),
      findAll: operation(FindChangeOrders, { filter: 'ChangeOrderFilter' }),
      validate: operation(ValidateChangeOrder),
      differences: operation(GetChangeOrderDifferences),
      warnings: operation(GetChangeOrderWarnings),
      impact: operation(GetChangeOrderImpact),
      unreleasedParts: operation(ListUnreleasedParts),
    },
    components: { deletionWarnings: operation(GetDeletionWarnings) },
  },
  mutations: {
    changeOrders: {
      create: operation(CreateChangeOrder, { input: 'CreateChangeOrderInput' }),
      update: operation(UpdateChangeOrder, { args: ['id'], input: 'UpdateChangeOrderInput' }),
      addItems: operation(AddChangeOrderItems, {
        args: ['changeOrderId'],
        input: 'AddChangeOrderItemsInput',
      }),
      addUnreleasedParts: operation(AddUnreleasedParts),
      removeItems: operation(RemoveChangeOrderItems, {
        args: ['changeOrderId'],
        input: 'RemoveChangeOrderItemsInput',
      }),
      setReviewers: operation(SetStageReviewers),
      replaceReviewer: operation(ReplaceReviewer),
      submitForReview: operation(SubmitChangeOrder, { args: ['id'], input: 'SubmitChangeOrderInput' }),
      approve: operation(ApproveChangeOrder),
      reject: operation(RejectChangeOrder),
      retractVote: operation(RetractVote),
      hold: operation(HoldChangeOrder),
      resume: operation(ResumeChangeOrder),
      withdraw: operation(WithdrawChangeOrder),
      reset: operation(ResetChangeOrder),
      release: operation(ReleaseChangeOrder),
      archive: operation(ArchiveChangeOrder),
    },
  },
  extensions: [
    extend(ChangeOrder, {
      createdBy: person(({ createdById }) => createdById),
      history: derived(nullable(list(object(ChangeOrderHistoryEntry))), ({ id }, request) =>
        request.load(histories, id),
      ),
    }),
    extend(ChangeOrderHistoryEntry, {
      actor: person(({ actorId }) => actorId),
      reviewer: person(({ reviewerId }) => reviewerId ?? null),
      replacement: person(({ replacementId }) => replacementId ?? null),
    }),
    extend(User, {
      firstName: derived(text(), (user) => nameParts(user).first),
      lastName: derived(text(), (user) => nameParts(user).last),
    }),
    extend(Reviewer, { user: person(({ id }) => id) }),
    extend(ChangeOrderItem, {
      component: component(({ componentId }) => componentId),
      proposed: anchoredPart,
    }),
    extend(ItemDifferences, {
      component: component(({ componentId }) => componentId),
      proposed: anchoredPart,
    }),
    extend(ImpactedAssembly, { assembly: component(({ assemblyId }) => assemblyId) }),
    extend(UnreleasedPart, { component: component(({ componentId }) => componentId) }),
    extend(Warning, {
      user: person(({ userId }) => userId),
      component: anchoredComponent(({ componentId }) => (componentId ? { id: componentId } : undefined)),
    }),
    extend(Component, {
      openChangeOrder: derived(nullable(object(ChangeOrder)), ({ id }, request) =>
        request.load(ordersUnderWay, id),
      ),
    }),
  ],
};
