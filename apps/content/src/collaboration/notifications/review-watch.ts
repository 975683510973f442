import { type EventSession, EventStore, type StreamHistory } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import {
  awaitedReviewers,
  currentStage,
  type Order,
  type OrderEvent,
} from '../../hardware/change-orders/change-order';
import { changeOrders } from '../../hardware/change-orders/change-order.view';
import type { DecisionEvent, DecisionState } from '../../knowledge/decisions/decision';
import { decisions } from '../../knowledge/decisions/decision.view';
import { Notifier } from './notifier';

/** Tells people when a review starts to wait on them, and takes the request out of their unread ones when it stops. */
@Injectable()
export class ReviewWatch {
  constructor(
    store: EventStore,
    private readonly notifier: Notifier,
  ) {
    store.beforeCommit(async (events) => {
      for (const order of events.appendedTo(changeOrders)) await this.followOrder(events, order);
      for (const decision of events.appendedTo(decisions)) await this.followDecision(events, decision);
    });
  }

  private async followOrder(events: EventSession, progress: StreamHistory<Order, OrderEvent>): Promise<void> {
    const { id, state: order, steps } = progress;
    const key = `review ${id} ${order.stageId}`;
    const userIds = awaitedReviewers(order);
    await this.notifier.withdraw(events, id, { key, userIds });

    const callsReviewers = steps.some(({ event }) =>
      ['StageChanged', 'ReviewerReplaced', 'ChangeOrderResumed'].includes(event.type),
    );
    if (!callsReviewers || userIds.length === 0) return;
    await this.notifier.notify(events, progress, [
      {
        key,
        to: { userIds },
        type: 'review_requested',
        subjectType: 'change_order',
        subjectId: id,
        title: `Review ${order.con}: ${order.name}`,
        body: `The stage “${currentStage(order)?.name}” waits for your vote.`,
      },
    ]);
  }

  private async followDecision(
    events: EventSession,
    progress: StreamHistory<DecisionState, DecisionEvent>,
  ): Promise<void> {
    const { id, state: decision, steps } = progress;
    const move = steps.find(
      ({ event }) => event.type === 'DecisionMoved' || event.type === 'DecisionDeleted',
    );
    if (!move) return;
    if (decision.status !== 'PENDING' || decision.isDeleted) return this.notifier.withdraw(events, id);
    await this.notifier.notify(events, progress, [
      {
        key: `review ${id}`,
        to: { holdersOf: 'org:decisions:accept', except: move.actorId },
        type: 'review_requested',
        subjectType: 'decision',
        subjectId: id,
        title: `Review: ${decision.statement}`,
        body: decision.statusNote ?? 'This decision waits to be accepted or rejected.',
      },
    ]);
  }
}
