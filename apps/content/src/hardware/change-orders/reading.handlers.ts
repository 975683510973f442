import {
  type ChangeOrder,
  type ChangeOrderHistoryEntry,
  FindChangeOrders,
  GetChangeOrder,
  GetChangeOrderDifferences,
  type ItemDifferences,
  LookUpChangeOrderHistories,
  type Page,
  type SubmissionProblem,
  ValidateChangeOrder,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginateSql, sql } from '@countersign/database';
import { replay } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import type { ComponentState } from '../components/component';
import { hasEveryWord, isLabelled } from '../components/filters';
import { comparerFor, versionsOf } from '../components/versions';
import { ApproverDirectory } from './approvers';
import { assertStatus, type Order } from './change-order';
import { changeOrders, present, readOrder } from './change-order.view';
import { circumstancesOf, componentIdsOf, stockFor } from './circumstances';
import { historyOf } from './history';
import { pinnedItems } from './items';
import { problemsOf } from './validation';

@Injectable()
export class ReadingHandlers {
  constructor(private readonly directory: ApproverDirectory) {}

  @Handles(GetChangeOrder)
  async get({ id }: GetChangeOrder, { db }: QueryContext): Promise<ChangeOrder> {
    return present(await readOrder(db, id));
  }

  @Handles(FindChangeOrders)
  find(query: FindChangeOrders, context: QueryContext): Promise<Page<ChangeOrder>> {
    const { db, libraryIds, caller } = context;
    const where = allOf(
      !query.includeArchived && sql`not is_archived`,
      query.ids && sql`id = any(${query.ids}::uuid[])`,
      query.status && sql`status = ${query.status}`,
      query.resolution && sql`resolution = ${query.resolution}`,
      query.type && sql`type = ${query.type}`,
      query.createdById && sql`created_by_id = ${query.createdById}`,
      query.componentIds &&
        sql`id in (select change_order_id from change_order_items where component_id = any(${query.componentIds}::uuid[]))`,
      query.isUnderWay !== undefined && sql`is_under_way = ${query.isUnderWay}`,
      query.awaitingMyReview && sql`is_under_way and awaited_ids @> to_jsonb(${caller.userId}::text)`,
      query.labelIds && isLabelled(query.labelIds, context),
      hasEveryWord(query.search),
    );
    const listing = {
      from: sql`change_orders`,
      select: sql`id, state`,
      where,
      libraryIds,
      newestFirst: query.newestFirst,
    };
    return paginateSql(db, listing, query, ({ state }: { id: string; state: Order }) => present(state));
  }

  @Handles(ValidateChangeOrder)
  async validate({ id }: ValidateChangeOrder, context: QueryContext): Promise<SubmissionProblem[]> {
    const order = await readOrder(context.db, id);
    assertStatus(order, 'validate', 'draft');
    return problemsOf(order, await circumstancesOf(order, this.directory, context));
  }

  @Handles(GetChangeOrderDifferences)
  async differences({ id }: GetChangeOrderDifferences, context: QueryContext): Promise<ItemDifferences[]> {
    context.require('components.read');
    const order = await readOrder(context.db, id);
    const items =
      order.status === 'draft' ? pinnedItems(order, await stockFor(order.items, context)) : order.items;
    const find = await versionsOf(context.db, componentIdsOf(items));
    const pairs = items.map(({ componentId, pinnedVersion, proposedRevision, standing }) => {
      const pinned = find({ id: componentId, version: pinnedVersion as number }) as ComponentState;
      const released = find({ id: componentId, version: pinned.releasedVersion ?? 0 });
      return { released, proposed: { ...pinned, ...standing, revision: proposedRevision } };
    });
    const compare = await comparerFor(
      context,
      pairs.flatMap(({ released, proposed }) => [released ?? proposed, proposed]),
    );
    return pairs.map(({ released, proposed }) => ({
      componentId: proposed.id,
      fromVersion: proposed.releasedVersion,
      toVersion: proposed.version,
      differences: compare(released, proposed),
    }));
  }

  @Handles(LookUpChangeOrderHistories)
  async histories(
    { ids }: LookUpChangeOrderHistories,
    context: QueryContext,
  ): Promise<(ChangeOrderHistoryEntry[] | null)[]> {
    const { db, libraryIds } = context;
    const readable = (await replay(db, changeOrders, ids)).filter(({ state }) =>
      libraryIds.includes(state.libraryId),
    );
    const histories = new Map(
      readable.map(({ id, steps, libraryId }) => [
        id,
        historyOf(steps, context.can('org:decisions:read', libraryId)),
      ]),
    );
    return ids.map((id) => histories.get(id) ?? null);
  }
}
