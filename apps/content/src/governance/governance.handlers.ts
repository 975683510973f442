import { GetGovernance, type Governance, LookUpGovernance, MarkDecision } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import type { Order } from '../hardware/change-orders/change-order';
import { readOrders } from '../hardware/change-orders/change-order.store';
import { changeOrders } from '../hardware/change-orders/change-order.view';
import { componentIdsOf } from '../hardware/change-orders/items';
import { mark } from '../hardware/change-orders/marks';
import { componentsById } from '../hardware/components/component.store';
import { governing } from './governing';
import { governanceOf, type OrderGovernance } from './order-governance';
import { GovernancePresenter } from './presenter';
import { loadScopeGraph } from './scope-graph.view';

@Injectable()
export class GovernanceHandlers {
  constructor(private readonly presenter: GovernancePresenter) {}

  @Handles(MarkDecision)
  async mark({ id, ...input }: MarkDecision, context: CommandContext): Promise<Governance> {
    const { events, db, libraryId } = context;
    context.require('org:decisions:read');
    const ids = componentIdsOf(((await events.load(changeOrders, id)) as Order).items);
    const facts = {
      governing: governing(ids, await loadScopeGraph(db, libraryId, ids)),
      components: await componentsById(db, ids),
    };
    await events.change(changeOrders, id, (order) => mark(order, input, facts));
    return this.get({ id }, context);
  }

  @Handles(GetGovernance)
  async get({ id }: GetGovernance, context: QueryContext): Promise<Governance> {
    return (await this.lookUp({ ids: [id] }, context))[0] as Governance;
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
