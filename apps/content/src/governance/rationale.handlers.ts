import {
  type Approver,
  type ChangeOrderItem,
  type ComponentRationale,
  type Decision,
  ExplainComponent,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import type { Order } from '../hardware/change-orders/change-order';
import { present as presentOrder } from '../hardware/change-orders/change-order.view';
import { type ComponentRow, componentsById, present } from '../hardware/components/component.view';
import { People } from '../collaboration/references/people';
import { GovernancePresenter } from './presenter';
import { governing } from './reach';
import { type Bearing, standingsOf } from './standing';
import { terrainAround } from './terrain';

/** Archiving hides an order that came to nothing, but not one that made the component what it is. */
async function ordersOf({ id, releasedOnly }: ExplainComponent, context: QueryContext): Promise<Order[]> {
  if (!context.can('change_orders.read')) return [];
  const where = allOf(
    sql`id in (select change_order_id from change_order_items where component_id = ${id})`,
    releasedOnly ? sql`status = 'closed'` : sql`status = 'closed' or not is_archived`,
  );
  const rows = await context.db.rows<{ state: Order }>(
    sql`select state from change_orders where ${where} order by state->>'releasedAt' desc, id desc`,
  );
  return rows.map(({ state }) => state);
}

const approvalsIn = ({ id: orderId, stages }: Order): (Omit<Approver, 'name'> & { orderId: string })[] =>
  stages.flatMap(({ name: stageName, reviewers }) =>
    reviewers
      .filter(({ decision }) => decision === 'approved')
      .map(({ id, decidedAt, note }) => ({
        orderId,
        userId: id,
        stageName,
        approvedAt: decidedAt as string,
        note,
      })),
  );

const concerning = (componentId: string, bearings: Bearing[]): Bearing[] =>
  bearings
    .map((bearing) => ({
      ...bearing,
      reasons: bearing.reasons.filter((each) => each.componentId === componentId),
    }))
    .filter(({ reasons }) => reasons.length > 0);

@Injectable()
export class RationaleHandlers {
  constructor(
    private readonly presenter: GovernancePresenter,
    private readonly people: People,
  ) {}

  @Handles(ExplainComponent)
  async explain(query: ExplainComponent, context: QueryContext): Promise<ComponentRationale> {
    const { id } = query;
    const { db, libraryId } = context;
    const orders = await ordersOf(query, context);
    const current = governing([id], await terrainAround(db, libraryId, [id]));
    const past = (await standingsOf(db, libraryId, orders)).map(({ bearings }) => concerning(id, bearings));
    const show = await this.presenter.prepare(context, [...current, ...past.flat()]);
    const linkedTo = await this.linkedDecisions(context, [id, ...orders.map((order) => order.id)]);
    const approvals = await this.people.nameInAll(context, orders.flatMap(approvalsIn), { name: 'userId' });

    return {
      component: await present(db, (await componentsById(db, [id])).get(id) as ComponentRow),
      decisions: show(current),
      linkedDecisions: linkedTo(id),
      changes: orders.map(presentOrder).map((changeOrder, index) => ({
        changeOrder,
        item: changeOrder.items.find(({ componentId }) => componentId === id) as ChangeOrderItem,
        approvers: approvals.filter(({ orderId }) => orderId === changeOrder.id),
        decisions: show(past[index] ?? []),
        linkedDecisions: linkedTo(changeOrder.id),
      })),
    };
  }

  private async linkedDecisions(context: QueryContext, ids: string[]): Promise<(id: string) => Decision[]> {
    if (!context.can('org:graph:read')) return () => [];
    const links = await context.db.rows<{ id: string; decisionId: string }>(sql`
      select source_id as id, target_id as decision_id from links
      where source_id = any(${ids}::uuid[]) and target_type = 'decision'
      union select target_id, source_id from links where target_id = any(${ids}::uuid[]) and source_type = 'decision'
      order by decision_id`);
    const decisions = await this.presenter.decisionsById(
      context,
      links.map(({ decisionId }) => decisionId),
    );
    return (id) => links.flatMap((link) => (link.id === id && decisions.get(link.decisionId)) || []);
  }
}
