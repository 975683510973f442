import type { DecisionStatus } from '@countersign/contracts';
import type { EventSession, Tenant } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { type DecisionEvent, wasAccepted } from './decision';
import { importedDecisionIds } from './decision.store';
import { decisions } from './decision.view';
import { addPredecessor, markSuperseded } from './lifecycle';

export interface ImportedDecision {
  /** Unique in the library: a later import finds the decision by it. */
  sourceKey: string;
  statement: string;
  rationale: string;
  scopeKey?: string | null;
  status: DecisionStatus;
  number?: number | null;
  /** The record's own date, as an ISO 8601 instant. */
  decidedAt?: string | null;
  /** Source keys, of this import or an earlier one. Either end may state a link, and unknown keys are left out. */
  supersedes?: string[];
  supersededBy?: string[];
}

export interface ImportOutcome {
  sourceKey: string;
  id: string;
  /** False if an earlier import, or an earlier record of this one, brought it. */
  created: boolean;
}

interface Supersession {
  earlierId: string;
  laterId: string;
}

function supersessionsIn(records: ImportedDecision[], ids: Map<string, string>): Supersession[] {
  return records
    .flatMap(({ sourceKey, supersedes = [], supersededBy = [] }) => [
      ...supersedes.map((key) => ({ earlierId: ids.get(key), laterId: ids.get(sourceKey) })),
      ...supersededBy.map((key) => ({ earlierId: ids.get(sourceKey), laterId: ids.get(key) })),
    ])
    .filter(
      (link): link is Supersession => !!link.earlierId && !!link.laterId && link.earlierId !== link.laterId,
    );
}

function imported(id: string, record: ImportedDecision, supersessions: Supersession[]): DecisionEvent {
  const {
    sourceKey,
    statement,
    rationale,
    scopeKey = null,
    status,
    number = null,
    decidedAt = null,
  } = record;
  const earlierIds = supersessions.filter(({ laterId }) => laterId === id).map(({ earlierId }) => earlierId);
  const successor =
    status === 'DEPRECATED' ? supersessions.find(({ earlierId }) => earlierId === id) : undefined;
  return {
    type: 'DecisionImported',
    wording: { statement, rationale, scopeKey },
    sourceKey,
    status,
    number,
    decidedAt,
    datesAcceptance: false,
    supersedesIds: [...new Set(earlierIds)],
    supersededById: successor?.laterId ?? null,
  };
}

/**
 * Adds the records that the library does not have yet, and answers for each record in order. A decision from an earlier
 * import only gains links to new records, and is deprecated if an accepted one supersedes it and no record here
 * still calls it accepted. The caller answers for the permissions.
 */
export async function importDecisions(
  events: EventSession,
  tenant: Tenant,
  records: ImportedDecision[],
): Promise<ImportOutcome[]> {
  await events.db.lock(`import decisions ${tenant.libraryId}`);
  const ids = await importedDecisionIds(events.db, tenant.libraryId as string);
  const added = new Map<string, ImportedDecision>();
  const outcomes = records.map((record) => {
    const id = ids.get(record.sourceKey) ?? uuid();
    const created = !ids.has(record.sourceKey);
    ids.set(record.sourceKey, id);
    if (created) added.set(id, record);
    return { sourceKey: record.sourceKey, id, created };
  });

  const supersessions = supersessionsIn(records, ids);
  await events.startAll(
    decisions,
    [...added].map(([id, record]) => ({ ...tenant, id, events: [imported(id, record, supersessions)] })),
  );

  const stillAccepted = new Set(
    records.filter(({ status }) => status === 'ACCEPTED').map(({ sourceKey }) => ids.get(sourceKey)),
  );
  for (const { earlierId, laterId } of supersessions) {
    const successor = added.get(laterId);
    if (!successor && added.has(earlierId))
      await events.change(decisions, laterId, (later) => addPredecessor(later, earlierId));
    if (!successor || !wasAccepted(successor) || added.has(earlierId) || stillAccepted.has(earlierId))
      continue;
    await events.change(decisions, earlierId, (earlier) =>
      wasAccepted(earlier) && !earlier.supersededById ? markSuperseded(earlier, laterId) : [],
    );
  }
  return outcomes;
}
