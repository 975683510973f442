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
import { replay } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { assertStatus } from './change-order';
import { findOrders, readOrder } from './change-order.store';
import { changeOrders, present } from './change-order.view';
import { historyOf } from './history';
import { redlineOf } from './order-redline';
import { SubmissionFactsLoader } from './submission-facts';
import { problemsOf } from './validation';

@Injectable()
export class ReadingHandlers {
  constructor(private readonly facts: SubmissionFactsLoader) {}

  @Handles(GetChangeOrder)
  async get({ id }: GetChangeOrder, { db }: QueryContext): Promise<ChangeOrder> {
    return present(await readOrder(db, id));
  }

  @Handles(FindChangeOrders)
  async find(query: FindChangeOrders, context: QueryContext): Promise<Page<ChangeOrder>> {
    const page = await findOrders(query, context);
    return { ...page, items: page.items.map(present) };
  }

  @Handles(ValidateChangeOrder)
  async validate({ id }: ValidateChangeOrder, context: QueryContext): Promise<SubmissionProblem[]> {
    const order = await readOrder(context.db, id);
    assertStatus(order, 'validate', 'draft');
    return problemsOf(order, await this.facts.load(order, context));
  }

  @Handles(GetChangeOrderDifferences)
  async differences({ id }: GetChangeOrderDifferences, context: QueryContext): Promise<ItemDifferences[]> {
    context.require('components.read');
    return redlineOf(await readOrder(context.db, id), context);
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
