import { GetGovernance, type Governance, LookUpGovernance, MarkDecision } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { inLibraries, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { Order } from '../hardware/change-orders/change-order';
import { changeOrders } from '../hardware/change-orders/change-order.view';
import { componentIdsOf } from '../hardware/change-orders/circumstances';
import { componentsById } from '../hardware/components/component.view';
import { mark } from './marks';
import { GovernancePresenter } from './presenter';
import { governing } from './reach';
import { type OrderStanding, standingsOf } from './standing';
import { terrainAround } from './terrain';

@Injectable()
export class GovernanceHandlers {
  constructor(private readonly presenter: GovernancePresenter) {}

  @Handles(MarkDecision)
  async mark({ id, ...claim }: MarkDecision, context: CommandContext): Promise<Governance> {
    const { events, db, libraryId } = context;
    context.require('org:decisions:read');
    const ids = componentIdsOf(((await events.load(changeOrders, id)) as Order).items);
    const facts = {
      governing: governing(ids, await terrainAround(db, libraryId, ids)),
      components: await componentsById(db, ids),
    };
    await events.change(changeOrders, id, (order) => mark(order, claim, facts));
    return this.get({ id }, context);
  }

  @Handles(GetGovernance)
  async get({ id }: GetGovernance, context: QueryContext): Promise<Governance> {
    return (await this.lookUp({ ids: [id] }, context))[0] as Governance;
  }

  @Handles(LookUpGovernance)
  async lookUp({ ids }: LookUpGovernance, context: QueryContext): Promise<(Governance | null)[]> {
    const rows = await context.db.rows<{ state: Order }>(
      sql`select state from change_orders where id = any(${ids}::uuid[]) and ${inLibraries(context.libraryIds)}`,
    );
    const standings: OrderStanding[] = [];
    const orders = rows.map(({ state }) => state);
    for (const [libraryId, ofLibrary] of Map.groupBy(orders, (order) => order.libraryId))
      standings.push(...(await standingsOf(context.db, libraryId, ofLibrary)));
    const show = await this.presenter.prepare(
      context,
      standings.flatMap(({ bearings }) => bearings),
    );

    const found = new Map(
      standings.map(({ order, requiresMarks, bearings }): [string, Governance] => {
        const decisions = show(bearings);
        const hiddenCount = bearings.length - decisions.length;
        const unmarkedCount = bearings.filter((bearing) => !bearing.mark || bearing.mark.isOutdated).length;
        return [order.id, { changeOrderId: order.id, requiresMarks, decisions, hiddenCount, unmarkedCount }];
      }),
    );
    return ids.map((id) => found.get(id) ?? null);
  }
}
