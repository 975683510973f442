import {
  ChangeOrder,
  CompareComponentReleases,
  ComponentRelease,
  FindChangeOrders,
  ListComponentReleases,
  nullable,
  object,
  PartDifferences,
} from '@countersign/contracts';
import { type BatchLoad, inOrderOf } from '../../graphql/context';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { anchoredPart, colleague } from './components';

const ordersById: BatchLoad<string, ChangeOrder | null> = async (ids, request) =>
  inOrderOf(
    ids,
    (await request.ask(FindChangeOrders, { ids, includeArchived: true, limit: ids.length })).items,
  );

export const releases: GraphqlPart = {
  queries: {
    components: {
      releases: operation(ListComponentReleases),
      releaseDifferences: operation(CompareComponentReleases),
    },
  },
  extensions: [
    extend(ComponentRelease, {
      component: anchoredPart,
      changeOrder: derived(nullable(object(ChangeOrder)), ({ changeOrderId }, request) =>
        changeOrderId ? request.load(ordersById, changeOrderId) : null,
      ),
      releasedBy: colleague(({ releasedById }) => releasedById),
    }),
    extend(PartDifferences, { component: anchoredPart }),
  ],
};
