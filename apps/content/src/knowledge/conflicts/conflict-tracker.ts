import type { ConflictRecord } from '@countersign/contracts';
import { type EventSession, EventStore, type Tenant } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { type Notice, Notifier } from '../../collaboration/notifications/notifier';
import type { DecisionState } from '../decisions/decision';
import { decisions } from '../decisions/decision.view';
import { reconsider, resolutionFor, resolve } from './conflict';
import { findingsFor } from './conflict-detector';
import { conflictsOf } from './conflict.store';
import { conflicts } from './conflict.view';
import { againstAccepted, openConflicts } from './open-conflicts';

const noticeOf = ({ id, statement, otherStatement }: ConflictRecord, userIds: (string | null)[]): Notice => ({
  key: `conflict ${id}`,
  to: { userIds },
  type: 'conflict_detected',
  subjectType: 'conflict',
  subjectId: id,
  title: `Conflict: ${statement}`,
  body: `It contradicts: ${otherStatement}`,
});

/** One notice for each person, which leads to the first of the conflicts that concern them. */
function digestsOf(notices: Notice[]): Notice[] {
  const addressed = notices.flatMap((notice) =>
    [...new Set(notice.to.userIds)].map((userId) => ({ userId, notice })),
  );
  return [...Map.groupBy(addressed, ({ userId }) => userId)].map(([userId, theirs]) => {
    const first = { ...(theirs[0]?.notice as Notice), to: { userIds: [userId] } };
    if (theirs.length === 1) return first;
    const body = `The list of conflicts has them all. ${first.title}. ${first.body}`;
    return { ...first, title: `An import brought ${theirs.length} conflicts`, body };
  });
}

/** Follows decisions: compares each proposal with the accepted ones, and resolves the conflicts of those that are out of force. */
@Injectable()
export class ConflictTracker {
  constructor(
    store: EventStore,
    private readonly notifier: Notifier,
  ) {
    store.beforeCommit(async (events) => {
      await this.follow(events);
      await this.notify(events);
    });
  }

  private async follow(events: EventSession): Promise<void> {
    // An import checks its own records, all at once.
    const changed = events
      .appendedTo(decisions)
      .filter(({ steps }) => steps.some(({ event }) => event.type !== 'DecisionImported'));
    for (const { state: decision, ...tenant } of new Map(
      changed.map((stream) => [stream.id, stream]),
    ).values()) {
      const known = await conflictsOf(events.db, decision.id);
      const resolution = resolutionFor(decision);
      const openIds = known.filter(({ status }) => status === 'OPEN').map(({ id }) => id);
      if (!resolution) await this.examine(events, tenant, decision, known);
      else
        await events.changeAll(conflicts, openIds, (conflict) =>
          conflict.status === 'OPEN' ? resolve(conflict, resolution) : [],
        );
    }
  }

  private async examine(
    events: EventSession,
    tenant: Tenant,
    decision: DecisionState,
    known: ConflictRecord[],
  ): Promise<void> {
    const findings = await againstAccepted(
      events,
      await findingsFor(events.db, decision.libraryId, [decision]),
    );
    await events.changeAll(
      conflicts,
      known.filter(({ decisionId }) => decisionId === decision.id).map(({ id }) => id),
      (conflict) =>
        reconsider(
          conflict,
          findings.find(({ otherDecisionId }) => otherDecisionId === conflict.otherDecisionId),
        ),
    );
    const expected = new Set([
      ...decision.supersedesIds,
      ...known.flatMap(({ decisionId, otherDecisionId }) => [decisionId, otherDecisionId]),
    ]);
    await openConflicts(
      events,
      tenant,
      findings.filter(({ otherDecisionId }) => !expected.has(otherDecisionId)),
    );
  }

  /** Tells the people who stand behind the decisions of each new conflict, and takes that back when it ends. */
  private async notify(events: EventSession): Promise<void> {
    const changed = events.appendedTo(conflicts);
    const opened = changed.filter(({ steps }) => steps[0]?.event.type === 'ConflictFound');
    if (opened[0]) {
      const sidesOf = ({ decisionId, otherDecisionId }: ConflictRecord): string[] => [
        decisionId,
        otherDecisionId,
      ];
      const sides = await events.loadAll(decisions, [
        ...new Set(opened.flatMap(({ state }) => sidesOf(state))),
      ]);
      const people = new Map(sides.map(({ id, createdBy, acceptedBy }) => [id, [createdBy, acceptedBy]]));
      const notices = opened.map(({ state }) =>
        noticeOf(
          state,
          sidesOf(state).flatMap((id) => people.get(id) ?? []),
        ),
      );
      const isImport = events
        .appendedTo(decisions)
        .some(({ steps }) => steps[0]?.event.type === 'DecisionImported');
      await this.notifier.notify(events, opened[0], isImport ? digestsOf(notices) : notices);
    }
    for (const { id, state } of changed) {
      if (state.status === 'RESOLVED') await this.notifier.withdraw(events, id);
    }
  }
}
