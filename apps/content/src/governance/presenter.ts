import type { Decision, GoverningDecision } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { People } from '../collaboration/references/people';
import { readDecisions } from '../knowledge/decisions/decision.store';
import { explain } from './explanation';
import type { ApplicableDecision } from './order-governance';
import { reasonsInView } from './released-reasons';
import { targetNames } from './targets.view';

/** Leaves out the decisions that the caller may not read, and the reasons that the caller's view does not show. */
export type Show = (applicable: ApplicableDecision[]) => GoverningDecision[];

/** Puts wording and names to what governance holds as ids. */
@Injectable()
export class GovernancePresenter {
  constructor(private readonly people: People) {}

  async decisionsById(context: QueryContext, ids: string[]): Promise<Map<string, Decision>> {
    const records = ids.length > 0 ? await readDecisions(context.db, [...new Set(ids)]) : [];
    const named = await this.people.nameInAll(
      context,
      records.filter(({ libraryId }) => context.can('org:decisions:read', libraryId)),
      { createdByName: 'createdBy', acceptedByName: 'acceptedBy' },
    );
    return new Map(named.map((decision) => [decision.id, decision]));
  }

  /** Reads at once all that it takes to show any of these. */
  async prepare(context: QueryContext, all: ApplicableDecision[]): Promise<Show> {
    const decisions = await this.decisionsById(
      context,
      all.map(({ decisionId }) => decisionId),
    );
    if (decisions.size === 0) return () => [];
    const allReasons = all.flatMap(({ reasons }) => reasons);
    const names = await targetNames(
      context,
      allReasons.flatMap(({ componentId, scopeId, assemblyIds, change }) => [
        componentId,
        scopeId,
        change?.itemId ?? componentId,
        ...assemblyIds,
      ]),
    );
    const inView = await reasonsInView(context, all, (id) => decisions.get(id)?.libraryId);
    const userIds = new Set([
      ...all.map(({ mark }) => mark?.markedById),
      ...allReasons.map(({ removal }) => removal?.removedById),
    ]);
    const users = await this.people.nameInAll(
      context,
      [...userIds].map((id) => ({ id })),
      { name: 'id' },
    );
    const nameOf = (userId: string | null): string | null =>
      users.find(({ id }) => id === userId)?.name ?? null;

    return (applicable) =>
      inView(applicable).flatMap(({ decisionId, reasons, mark, isLate = false }) => {
        const decision = decisions.get(decisionId);
        if (!decision) return [];
        return {
          decision,
          isLate,
          reasons: reasons
            .map((reason) => explain(reason, { names, can: (key) => context.can(key, decision.libraryId) }))
            .map((reason) => ({ ...reason, removedByName: nameOf(reason.removedById) })),
          mark: mark
            ? { ...mark, because: mark.because ?? null, markedByName: nameOf(mark.markedById) }
            : null,
        };
      });
  }
}
