import {
  type ChangeOrder,
  FindGovernedChangeOrders,
  GetGovernance,
  type Governance,
  LookUpGovernance,
  MarkDecision,
  type Page,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import type { Order } from '../hardware/change-orders/change-order';
import { findOrders, ordersThatMayFallUnder, readOrders } from '../hardware/change-orders/change-order.store';
import { changeOrders, present } from '../hardware/change-orders/change-order.view';
import { componentIdsOf } from '../hardware/change-orders/items';
import { mark } from '../hardware/change-orders/marks';
import { componentsById } from '../hardware/components/component.store';
import { decisionsGoverning, governanceOf, type OrderGovernance } from './order-governance';
import { GovernancePresenter } from './presenter';
import { reasonsInView } from './released-reasons';

@Injectable()
export class GovernanceHandlers {
  constructor(private readonly presenter: GovernancePresenter) {}

  @Handles(MarkDecision)
  async mark({ id, ...input }: MarkDecision, context: CommandContext): Promise<Governance> {
    const { events, db } = context;
    context.require('org:decisions:read');
    const draft = (await events.load(changeOrders, id)) as Order;
    const facts = {
      governing: await decisionsGoverning(db, draft),
      components: await componentsById(db, componentIdsOf(draft.items)),
    };
    await events.change(changeOrders, id, (order) => mark(order, input, facts));
    return this.get({ id }, context);
  }

  @Handles(GetGovernance)
  async get({ id }: GetGovernance, context: QueryContext): Promise<Governance> {
    return (await this.lookUp({ ids: [id] }, context))[0] as Governance;
  }

  @Handles(FindGovernedChangeOrders)
  async orders(
    { id, ...paging }: FindGovernedChangeOrders,
    context: QueryContext,
  ): Promise<Page<ChangeOrder>> {
    const { db, libraryId } = context;
    context.require('change_orders.read');
    const governed = (await governanceOf(db, libraryId, await ordersThatMayFallUnder(db, libraryId, id))).map(
      ({ order, applicable }) => ({ order, applicable: applicable.filter((each) => each.decisionId === id) }),
    );
    const inView = await reasonsInView(
      context,
      governed.flatMap(({ applicable }) => applicable),
      () => libraryId,
    );
    const ids = governed
      .filter(({ applicable }) => inView(applicable).length > 0)
      .map(({ order }) => order.id);
    const page = await findOrders({ ...paging, ids, includeArchived: true }, context);
    return { ...page, items: page.items.map(present) };
  }

  @Handles(LookUpGovernance)
  async lookUp({ ids }: LookUpGovernance, context: QueryContext): Promise<(Governance | null)[]> {
    const orders = await readOrders(context.db, context.libraryIds, ids);
    const governed: OrderGovernance[] = [];
    for (const [libraryId, ofLibrary] of Map.groupBy(orders, (order) => order.libraryId))
      governed.push(...(await governanceOf(context.db, libraryId, ofLibrary)));
    const show = await this.presenter.prepare(
      context,
      governed.flatMap(({ applicable }) => applicable),
    );

    const found = new Map(
      governed.map(({ order, requiresMarks, applicable }): [string, Governance] => {
        const decisions = show(applicable);
        const hiddenCount = applicable.length - decisions.length;
        const unmarkedCount = applicable.filter((each) => !each.mark || each.mark.isOutdated).length;
        return [order.id, { changeOrderId: order.id, requiresMarks, decisions, hiddenCount, unmarkedCount }];
      }),
    );
    return ids.map((id) => found.get(id) ?? null);
  }
}
