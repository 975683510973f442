import type { ConflictRecord } from '@countersign/contracts';
import type { EventSession, Tenant } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import type { DecisionState } from '../decisions/decision';
import { decisions } from '../decisions/decision.view';
import { type Finding, resolutionFor } from './conflict';
import { findingsFor } from './conflict-detector';
import { conflicts } from './conflict.view';

/** Records that repeat one sentence with another value would otherwise each conflict with all the others. */
export const MAX_CONFLICTS_PER_RECORD = 5;

/** Opens conflicts for pairs that have none. */
export function openConflicts(
  events: EventSession,
  { organizationId, libraryId }: Tenant,
  findings: Finding[],
): Promise<ConflictRecord[]> {
  return events.startAll(
    conflicts,
    findings.map((finding) => ({
      organizationId,
      libraryId,
      id: uuid(),
      events: [{ type: 'ConflictFound', finding }],
    })),
  );
}

/** Under their locks, the other decisions cannot be deprecated between this check and the commit. */
export async function againstAccepted(events: EventSession, findings: Finding[]): Promise<Finding[]> {
  const others = await events.loadAll(decisions, [
    ...new Set(findings.map(({ otherDecisionId }) => otherDecisionId)),
  ]);
  const acceptedIds = new Set(others.filter(({ status }) => status === 'ACCEPTED').map(({ id }) => id));
  return findings.filter(({ otherDecisionId }) => acceptedIds.has(otherDecisionId));
}

export interface ImportConflicts {
  opened: ConflictRecord[];
  /** How many more were found than a record may open. */
  leftOut: number;
}

/** Checks the decisions that an import has just added. Of two accepted ones among them, the later is the proposal. */
export async function openImportConflicts(
  events: EventSession,
  tenant: Tenant,
  ids: string[],
): Promise<ImportConflicts> {
  const states = new Map((await events.loadAll(decisions, ids)).map((state) => [state.id, state]));
  const proposals = ids.map((id) => states.get(id) as DecisionState).filter((each) => !resolutionFor(each));
  const found = await findingsFor(events.db, tenant.libraryId as string, proposals.toReversed());

  const pairs = new Set<string>();
  const distinct = found.filter(({ decisionId, otherDecisionId }) => {
    const pair = [decisionId, otherDecisionId].sort().join();
    const isExpected = pairs.has(pair) || states.get(decisionId)?.supersedesIds.includes(otherDecisionId);
    pairs.add(pair);
    return !isExpected;
  });
  const kept = [...Map.groupBy(distinct, ({ decisionId }) => decisionId).values()]
    .reverse()
    .flatMap((findings) => findings.slice(0, MAX_CONFLICTS_PER_RECORD));
  const opened = await openConflicts(events, tenant, await againstAccepted(events, kept));
  return { opened, leftOut: distinct.length - kept.length };
}
