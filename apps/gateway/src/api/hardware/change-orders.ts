import {
  AddChangeOrderItems,
  ApproveChangeOrder,
  ArchiveChangeOrder,
  ChangeOrder,
  ChangeOrderItem,
  Component,
  CreateChangeOrder,
  FindChangeOrders,
  GetChangeOrder,
  nullable,
  object,
  RejectChangeOrder,
  Reviewer,
  SubmitChangeOrder,
  UpdateChangeOrder,
  WithdrawChangeOrder,
} from '@countersign/contracts';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { person } from '../identity/person';
import { componentsById } from './components';

export const changeOrders: GraphqlPart = {
  queries: {
    changeOrders: {
      get: operation(GetChangeOrder),
      findAll: operation(FindChangeOrders, { filter: 'ChangeOrderFilter' }),
    },
  },
  mutations: {
    changeOrders: {
      create: operation(CreateChangeOrder, { input: 'CreateChangeOrderInput' }),
      update: operation(UpdateChangeOrder, { args: ['id'], input: 'UpdateChangeOrderInput' }),
      addItems: operation(AddChangeOrderItems, {
        args: ['changeOrderId'],
        input: 'AddChangeOrderItemsInput',
      }),
      submitForReview: operation(SubmitChangeOrder, { args: ['id'], input: 'SubmitChangeOrderInput' }),
      approve: operation(ApproveChangeOrder),
      reject: operation(RejectChangeOrder),
      withdraw: operation(WithdrawChangeOrder),
      archive: operation(ArchiveChangeOrder),
    },
  },
  extensions: [
    extend(ChangeOrder, { createdBy: person(({ createdById }) => createdById) }),
    extend(Reviewer, { user: person(({ id }) => id) }),
    extend(ChangeOrderItem, {
      component: derived(nullable(object(Component)), ({ componentId }, request) =>
        request.load(componentsById, componentId),
      ),
    }),
  ],
};
