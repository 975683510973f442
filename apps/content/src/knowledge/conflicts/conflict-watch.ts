import type { ConflictRecord } from '@countersign/contracts';
import { sql } from '@countersign/database';
import { type EventSession, EventStore, type Tenant } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import type { DecisionState } from '../decisions/decision';
import { decisions } from '../decisions/decision.view';
import { type Notice, Notifier } from '../../collaboration/notifications/notifier';
import { endOf, type Finding, reconsider, resolve } from './conflict';
import { conflicts, involves } from './conflict.view';
import { Detector } from './detector';

/** Follows decisions: compares each proposal with what binds, and ends the conflicts of those that no longer can. */
@Injectable()
export class ConflictWatch {
  constructor(
    store: EventStore,
    private readonly detector: Detector,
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
      const known = await events.db.rows<ConflictRecord>(
        sql`select * from conflicts where ${involves(decision.id)}`,
      );
      const end = endOf(decision);
      const openIds = known.filter(({ status }) => status === 'OPEN').map(({ id }) => id);
      if (!end) await this.examine(events, tenant, decision, known);
      else
        await events.changeAll(conflicts, openIds, (conflict) =>
          conflict.status === 'OPEN' ? resolve(conflict, end) : [],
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
    // Under their locks, the others cannot be retired between this check and the commit.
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
