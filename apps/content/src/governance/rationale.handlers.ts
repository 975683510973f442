import {
  type Approver,
  type ChangeOrderItem,
  type ComponentRationale,
  type Decision,
  ExplainComponent,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { People } from '../collaboration/references/people';
import type { Order } from '../hardware/change-orders/change-order';
import { ordersWithItem } from '../hardware/change-orders/change-order.store';
import { present as presentOrder } from '../hardware/change-orders/change-order.view';
import type { ComponentRow } from '../hardware/components/component';
import { present } from '../hardware/components/component.view';
import { seenComponentsById } from '../hardware/components/released-view';
import { governing } from './governing';
import { type ApplicableDecision, governanceOf } from './order-governance';
import { GovernancePresenter } from './presenter';
import { decisionLinksOf } from './rationale.view';
import { loadScopeGraph } from './scope-graph.view';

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

const concerning = (componentId: string, applicable: ApplicableDecision[]): ApplicableDecision[] =>
  applicable
    .map((decision) => ({
      ...decision,
      reasons: decision.reasons.filter((each) =>
        [each.componentId, each.change?.itemId].includes(componentId),
      ),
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
    const { id, releasedOnly } = query;
    const { db, libraryId } = context;
    const orders = context.can('change_orders.read') ? await ordersWithItem(db, id, releasedOnly) : [];
    const current = governing([id], await loadScopeGraph(db, libraryId, [id]));
    const past = (await governanceOf(db, libraryId, orders)).map(({ applicable }) =>
      concerning(id, applicable),
    );
    const show = await this.presenter.prepare(context, [...current, ...past.flat()]);
    const linkedTo = await this.linkedDecisions(context, [id, ...orders.map((order) => order.id)]);
    const approvals = await this.people.nameInAll(context, orders.flatMap(approvalsIn), { name: 'userId' });

    return {
      component: await present(db, (await seenComponentsById(context, [id])).get(id) as ComponentRow),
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
    const links = await decisionLinksOf(context.db, ids);
    const decisions = await this.presenter.decisionsById(
      context,
      links.map(({ decisionId }) => decisionId),
    );
    return (id) => links.flatMap((link) => (link.id === id && decisions.get(link.decisionId)) || []);
  }
}
