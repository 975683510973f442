import { type EventSession, EventStore, type StreamHistory } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { Notifier } from '../../collaboration/notifications/notifier';
import type { DecisionEvent, DecisionState } from './decision';
import { decisions } from './decision.view';

/** Tells people when a decision starts to wait on them, and takes the request out of their unread ones when it stops. */
@Injectable()
export class DecisionReviewNotifier {
  constructor(
    store: EventStore,
    private readonly notifier: Notifier,
  ) {
    store.beforeCommit(async (events) => {
      for (const history of events.appendedTo(decisions)) await this.follow(events, history);
    });
  }

  private async follow(
    events: EventSession,
    history: StreamHistory<DecisionState, DecisionEvent>,
  ): Promise<void> {
    const { id, state: decision, steps } = history;
    const move = steps.find(
      ({ event }) => event.type === 'DecisionMoved' || event.type === 'DecisionDeleted',
    );
    if (!move) return;
    if (decision.status !== 'PENDING' || decision.isDeleted) return this.notifier.withdraw(events, id);
    await this.notifier.notify(events, history, [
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
