import { type EventSession, EventStore, type StreamHistory } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { Notifier } from '../../collaboration/notifications/notifier';
import { awaitedReviewers, currentStage, type Order, type OrderEvent } from './change-order';
import { changeOrders } from './change-order.view';

/** Tells reviewers when a stage starts to wait on them, and takes the request out of their unread ones when it stops. */
@Injectable()
export class ReviewNotifier {
  constructor(
    store: EventStore,
    private readonly notifier: Notifier,
  ) {
    store.beforeCommit(async (events) => {
      for (const history of events.appendedTo(changeOrders)) await this.notifyReviewers(events, history);
    });
  }

  private async notifyReviewers(
    events: EventSession,
    history: StreamHistory<Order, OrderEvent>,
  ): Promise<void> {
    const { id, state: order, steps } = history;
    const key = `review ${id} ${order.stageId}`;
    const userIds = awaitedReviewers(order);
    await this.notifier.withdraw(events, id, { key, userIds });

    const callsReviewers = steps.some(({ event }) =>
      ['StageChanged', 'ReviewerReplaced', 'VoteRetracted', 'ChangeOrderResumed'].includes(event.type),
    );
    if (!callsReviewers || userIds.length === 0) return;
    await this.notifier.notify(events, history, [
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
}
