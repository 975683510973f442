import type { ConflictRecord } from '@countersign/contracts';
import { type EventSession, EventStore, type Tenant } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { type Notice, Notifier } from '../../collaboration/notifications/notifier';
import type { DecisionState } from '../decisions/decision';
import { decisions } from '../decisions/decision.view';
import { type Finding, reconsider, resolutionFor, resolve } from './conflict';
import { ConflictDetector } from './conflict-detector';
import { conflictsOf } from './conflict.store';
import { conflicts } from './conflict.view';

/** Follows decisions: compares each proposal with the accepted ones, and resolves the conflicts of those that are out of force. */
@Injectable()
export class ConflictTracker {
  constructor(
    store: EventStore,
    private readonly detector: ConflictDetector,
    private readonly notifier: Notifier,
  ) {
    store.beforeCommit((events) => this.follow(events));
  }

  /** Opens conflicts for pairs that have none, and tells the people who stand behind their decisions. */
  async open(
    events: EventSession,
    { organizationId, libraryId }: Tenant,
    findings: Finding[],
  ): Promise<ConflictRecord[]> {
    const tenant = { organizationId, libraryId };
    const opened = await events.startAll(
      conflicts,
      findings.map((finding) => ({ ...tenant, id: uuid(), events: [{ type: 'ConflictFound', finding }] })),
    );
    const notices: Notice[] = [];
    for (const { id, decisionId, otherDecisionId, statement, otherStatement } of opened) {
      const sides = await events.loadAll(decisions, [decisionId, otherDecisionId]);
      notices.push({
        key: `conflict ${id}`,
        to: { userIds: sides.flatMap(({ createdBy, acceptedBy }) => [createdBy, acceptedBy]) },
        type: 'conflict_detected',
        subjectType: 'conflict',
        subjectId: id,
        title: `Conflict: ${statement}`,
        body: `It contradicts: ${otherStatement}`,
      });
    }
    await this.notifier.notify(events, tenant, notices);
    return opened;
  }

  private async follow(events: EventSession): Promise<void> {
    // An import brings history, which is not news.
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
    for (const { id, state } of events.appendedTo(conflicts)) {
      if (state.status === 'RESOLVED') await this.notifier.withdraw(events, id);
    }
  }

  private async examine(
    events: EventSession,
    tenant: Tenant,
    decision: DecisionState,
    known: ConflictRecord[],
  ): Promise<void> {
    const found = await this.detector.findingsFor(events.db, decision);
    // Under their locks, the others cannot be deprecated between this check and the commit.
    const others = await events.loadAll(
      decisions,
      found.map(({ otherDecisionId }) => otherDecisionId),
    );
    const findings = found.filter(({ otherDecisionId }) =>
      others.some(({ id, status }) => id === otherDecisionId && status === 'ACCEPTED'),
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
    await this.open(
      events,
      tenant,
      findings.filter(({ otherDecisionId }) => !expected.has(otherDecisionId)),
    );
  }
}
