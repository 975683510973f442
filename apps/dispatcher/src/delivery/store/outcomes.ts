import type { DeliveryStatus } from '@countersign/contracts';
import { anyId, type Db, insertMany, sql, unnest } from '@countersign/database';
import { PublishedEventTable } from '../../events/event.tables';
import type { Outcome } from '../scheduler/scheduler-store';
import { pack } from './attempt-text';
import { DeliveryTable, LaterAttemptTable, QueueTable } from './delivery.tables';
import { keepLeases } from './leases';
import { COLUMNS, type DeliveryKey, KEY_COLUMNS, NOW, queueRowsFor, rowOf } from './queue';

/** An outcome that counted, with what the log now says of its delivery. */
export interface LoggedOutcome extends DeliveryKey {
  outcome: Outcome;
  attemptCount: number;
  status: DeliveryStatus;
  cancelledBecause: string | null;
}

const keyOf = (webhookId: string, position: number): string => `${position} ${webhookId}`;

/**
 * Writes attempts to the log, and gives those that counted. One whose lease is gone does not: its delivery is another
 * replica's by now. A delivery that was cancelled meanwhile stays failed, unless it succeeded.
 */
export async function logAttempts(db: Db, outcomes: Outcome[]): Promise<LoggedOutcome[]> {
  const leases = await keepLeases(
    db,
    outcomes.map(({ leaseId }) => leaseId),
  );
  const expired = await expiredAmong(
    db,
    outcomes.filter(({ status }) => status !== 'DELIVERED'),
  );
  const counting = outcomes.filter(({ leaseId, event }) => leases.has(leaseId) && !expired.has(event.key));
  if (counting.length === 0) return [];

  const rows = counting.map(({ endpoint, event, leaseId, status, attempt }) => ({
    webhookId: endpoint.id,
    position: event.position,
    eventKey: event.key,
    createdAt: leases.get(leaseId),
    attemptCount: 1,
    status,
    recordedUnder: leaseId,
    firstAttempt: pack(attempt),
  }));
  const stored = await insertMany(db, DeliveryTable, rows, {
    ...COLUMNS,
    createdAt: 'timestamptz',
    attemptCount: 'int',
    status: 'text',
    recordedUnder: 'uuid',
    firstAttempt: 'text',
  })
    .onConflict((conflict) =>
      conflict
        .columns(['webhookId', 'position'])
        .doUpdateSet((eb) => {
          const isDelivered = eb('excluded.status', '=', 'DELIVERED');
          const mayChange = isDelivered.or('deliveries.status', 'in', ['PENDING', 'RETRYING']);
          return {
            attemptCount: eb('deliveries.attemptCount', '+', 1),
            recordedUnder: eb.ref('excluded.recordedUnder'),
            firstAttempt: eb.fn.coalesce('deliveries.firstAttempt', 'excluded.firstAttempt'),
            status: eb.case().when(mayChange).thenRef('excluded.status').elseRef('deliveries.status').end(),
            cancelledBecause: eb
              .case()
              .when(eb.not(isDelivered))
              .thenRef('deliveries.cancelledBecause')
              .end(),
          };
        })
        .whereRef('deliveries.recordedUnder', 'is distinct from', 'excluded.recordedUnder'),
    )
    .returning(['webhookId', 'position', 'attemptCount', 'status', 'cancelledBecause'])
    .execute();

  const byKey = new Map(
    counting.map((outcome) => [keyOf(outcome.endpoint.id, outcome.event.position), outcome]),
  );
  const logged = stored.map((row) =>
    Object.assign(row, { outcome: byKey.get(keyOf(row.webhookId, row.position)) as Outcome }),
  );
  await logLaterAttempts(
    db,
    logged.filter(({ attemptCount }) => attemptCount > 1),
  );
  return logged;
}

/** Queues the retries, and takes the finished deliveries out of the queue. */
export async function updateQueue(db: Db, logged: LoggedOutcome[]): Promise<void> {
  const finished = logged.filter(({ status, outcome }) => status !== 'RETRYING' && outcome.wasClaimed);
  if (finished.length > 0)
    await db
      .deleteFrom(QueueTable)
      .where(queueRowsFor(unnest(finished, KEY_COLUMNS)))
      .execute();

  const retries = logged
    .filter(({ status }) => status === 'RETRYING')
    .map(({ outcome }) => ({ ...outcome, ...rowOf(outcome) }));
  if (retries.length === 0) return;
  await db
    .insertInto(QueueTable)
    .columns(['webhookId', 'position', 'eventKey', 'retriesSpent', 'dueAt', 'excusedSince'])
    .expression(
      db
        .tables()
        .selectFrom(
          unnest(retries, {
            ...COLUMNS,
            retriesSpent: 'int',
            retryInSeconds: 'float',
            isExcused: 'boolean',
          }).as('retry'),
        )
        .select((eb) => [
          'webhookId',
          'position',
          'eventKey',
          'retriesSpent',
          sql`now() + make_interval(secs => ${eb.ref('retryInSeconds')})`.as('dueAt'),
          eb.case().when(eb.ref('isExcused')).then(NOW).end().as('excusedSince'),
        ]),
    )
    .onConflict((conflict) =>
      conflict.columns(['webhookId', 'position']).doUpdateSet((eb) => ({
        dueAt: eb.ref('excluded.dueAt'),
        retriesSpent: eb.ref('excluded.retriesSpent'),
        excusedSince: eb.fn.coalesce('queue.excusedSince', 'excluded.excusedSince'),
        leaseId: null,
      })),
    )
    .execute();
}

/** One statement can change a row once. A delivery that was cancelled and retried while under way may have two outcomes. */
export function withoutRepeats(outcomes: Outcome[]): Outcome[][] {
  if (!outcomes.some(({ wasClaimed }) => wasClaimed)) return [outcomes];
  const rounds: Outcome[][] = [];
  const seen = new Map<string, number>();
  for (const outcome of outcomes) {
    const key = keyOf(outcome.endpoint.id, outcome.event.position);
    const round = seen.get(key) ?? 0;
    seen.set(key, round + 1);
    (rounds[round] ??= []).push(outcome);
  }
  return rounds;
}

/** The keys of the events that retention has deleted. The others cannot be deleted until the transaction ends. */
async function expiredAmong(db: Db, outcomes: Outcome[]): Promise<Set<string>> {
  const keys = new Set(outcomes.map(({ event }) => event.key));
  if (keys.size === 0) return keys;
  const kept = await db
    .selectFrom(PublishedEventTable)
    .select('key')
    .where('key', '=', anyId([...keys]))
    .forKeyShare()
    .execute();
  for (const { key } of kept) keys.delete(key);
  return keys;
}

async function logLaterAttempts(db: Db, logged: LoggedOutcome[]): Promise<void> {
  if (logged.length === 0) return;
  const rows = logged.map(({ webhookId, position, attemptCount, outcome }) => ({
    webhookId,
    position,
    number: attemptCount,
    attempt: pack(outcome.attempt),
  }));
  await insertMany(db, LaterAttemptTable, rows, { ...KEY_COLUMNS, number: 'int', attempt: 'text' }).execute();
}
