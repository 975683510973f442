import type { DecisionStatus } from '@countersign/contracts';
import { sql } from '@countersign/database';
import type { EventSession, Tenant } from '@countersign/event-store';
import { v7 as uuid } from 'uuid';
import { type DecisionEvent, wasAccepted } from './decision';
import { decisions } from './decision.view';
import { giveWay, succeed } from './lifecycle';

export interface ImportedDecision {
  /** Unique in the library: a later import finds the decision by it. */
  sourceKey: string;
  statement: string;
  rationale: string;
  scopeKey?: string | null;
  status: DecisionStatus;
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

interface Succession {
  earlierId: string;
  laterId: string;
}

function successionsIn(records: ImportedDecision[], ids: Map<string, string>): Succession[] {
  return records
    .flatMap(({ sourceKey, supersedes = [], supersededBy = [] }) => [
      ...supersedes.map((key) => ({ earlierId: ids.get(key), laterId: ids.get(sourceKey) })),
      ...supersededBy.map((key) => ({ earlierId: ids.get(sourceKey), laterId: ids.get(key) })),
    ])
    .filter(
      (link): link is Succession => !!link.earlierId && !!link.laterId && link.earlierId !== link.laterId,
    );
}

function imported(id: string, record: ImportedDecision, successions: Succession[]): DecisionEvent {
  const { sourceKey, statement, rationale, scopeKey = null, status, decidedAt = null } = record;
  const earlierIds = successions.filter(({ laterId }) => laterId === id).map(({ earlierId }) => earlierId);
  const successor =
    status === 'DEPRECATED' ? successions.find(({ earlierId }) => earlierId === id) : undefined;
  return {
    type: 'DecisionImported',
    wording: { statement, rationale, scopeKey },
    sourceKey,
    status,
    decidedAt,
    supersedesIds: [...new Set(earlierIds)],
    supersededById: successor?.laterId ?? null,
  };
}

/**
 * Adds the records that the library does not have yet, and answers for each record in order. A decision from an earlier
 * import only gains links to new records, and is retired if an accepted one supersedes it and no record here
 * still calls it accepted. The caller answers for the permissions.
 */
export async function importDecisions(
  events: EventSession,
  tenant: Tenant,
  records: ImportedDecision[],
): Promise<ImportOutcome[]> {
  await events.db.lock(`import decisions ${tenant.libraryId}`);
  const known = await events.db.rows<{ sourceKey: string; id: string }>(
    sql`select source_key, id from decisions where library_id = ${tenant.libraryId} and source_key is not null`,
  );
  const ids = new Map(known.map(({ sourceKey, id }) => [sourceKey, id]));
  const fresh = new Map<string, ImportedDecision>();
  const outcomes = records.map((record) => {
    const id = ids.get(record.sourceKey) ?? uuid();
    const created = !ids.has(record.sourceKey);
    ids.set(record.sourceKey, id);
    if (created) fresh.set(id, record);
    return { sourceKey: record.sourceKey, id, created };
  });

  const successions = successionsIn(records, ids);
  await events.startAll(
    decisions,
    [...fresh].map(([id, record]) => ({ ...tenant, id, events: [imported(id, record, successions)] })),
  );

  const standing = new Set(
    records.filter(({ status }) => status === 'ACCEPTED').map(({ sourceKey }) => ids.get(sourceKey)),
  );
  for (const { earlierId, laterId } of successions) {
    const successor = fresh.get(laterId);
    if (!successor && fresh.has(earlierId))
      await events.change(decisions, laterId, (later) => succeed(later, earlierId));
    if (!successor || !wasAccepted(successor) || fresh.has(earlierId) || standing.has(earlierId)) continue;
    await events.change(decisions, earlierId, (earlier) =>
      wasAccepted(earlier) && !earlier.supersededById ? giveWay(earlier, laterId) : [],
    );
  }
  return outcomes;
}
