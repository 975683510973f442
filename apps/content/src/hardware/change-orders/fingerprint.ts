import { createHash } from 'node:crypto';
import { errorCode } from '@countersign/contracts';
import type { Order } from './change-order';

const fingerprintMismatch = errorCode(
  'FINGERPRINT_MISMATCH',
  409,
  'What is under review has changed since the voter read it.',
);

const inAnyOrder = (rows: unknown[]): string[] => rows.map((row) => JSON.stringify(row)).sort();

/** A digest of all that a vote is about. The order's name, its votes, and who fills a seat are no part of that. */
export function fingerprintOf(order: Order): string {
  const { id, description, customFields, items, marks, governanceRecord, stages, submittedAt } = order;
  const underReview = [
    id,
    description,
    inAnyOrder(customFields.map(({ name, value }) => [name, value])),
    inAnyOrder(
      items.map((item) => [
        item.componentId,
        item.action,
        item.proposedRevision,
        item.standing.statusId,
        // Version 0.1.0 fixed no baseline, so there the moment of submission stands for it.
        item.snapshotId ?? submittedAt,
      ]),
    ),
    inAnyOrder(marks.map(({ decisionId, verdict, because }) => [decisionId, verdict, because])),
    governanceRecord?.governing.map(({ decisionId }) => decisionId),
    stages.map((stage) => [stage.name, stage.decisionMethod, stage.minimumCount, stage.reviewers.length]),
  ];
  return createHash('sha256').update(JSON.stringify(underReview)).digest('hex');
}

export function expectFingerprint(order: Order, expected: string | undefined): void {
  if (expected !== undefined && expected !== fingerprintOf(order))
    throw fingerprintMismatch(`${order.con} has changed since you read it; read it again before you vote.`);
}
