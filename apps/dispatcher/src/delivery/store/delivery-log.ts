import type { DeliveryStatus } from '@countersign/contracts';
import { anyId, countOf, type Db, type RowOf, sql, type Tables } from '@countersign/database';
import type { AliasableExpression, RawBuilder, SelectQueryBuilder } from 'kysely';
import { eventKeyOf, type LoggedEvent } from '../../events/event';
import { pageWithEvents } from '../../events/event-log';
import { PublishedEventTable } from '../../events/event.tables';
import type { Attempt } from '../http/attempt';
import { unpack } from './attempt-text';
import { DeliveryTable, LaterAttemptTable, QueueTable } from './delivery.tables';
import { unloggedDeliveries } from './unlogged';

/** Counting stops here, so that a page of a long log costs no more than one of a short log. */
export const MAX_COUNTED = 10_000;
const ATTEMPTS_IN_A_LIST = 20;

type Row = Omit<RowOf<typeof DeliveryTable>, 'recordedUnder'>;
type Related = Tables<typeof PublishedEventTable | typeof QueueTable | typeof LaterAttemptTable>;
type Rows = SelectQueryBuilder<Related & { delivery: Row }, 'delivery', Row>;

export interface LoggedDelivery extends Omit<Row, 'firstAttempt'> {
  event: LoggedEvent;
  dueAt: string | null;
  /** Oldest first. A list has only the last ones. */
  attempts: Attempt[];
}

export interface LogFilter {
  webhookId: string;
  status?: DeliveryStatus;
  event?: string;
}

export interface LogWindow {
  limit: number;
  afterPosition?: number;
  oldestFirst?: boolean;
}

/** Deliveries, wherever they are kept. `narrow` applies to each place, or PostgreSQL would sort the whole log for a page. */
function deliveries(db: Db, narrow: (rows: Rows) => Rows): Rows {
  const from = (rows: AliasableExpression<Row>): Rows =>
    db.tables(PublishedEventTable, QueueTable, LaterAttemptTable).selectFrom(rows.as('delivery')).selectAll();
  const logged = db
    .selectFrom(DeliveryTable)
    .select(['webhookId', 'position', 'eventKey', 'createdAt'])
    .select(['attemptCount', 'status', 'firstAttempt', 'cancelledBecause']);
  return from(from(narrow(from(logged))).unionAll(from(narrow(from(unloggedDeliveries(db))))));
}

function matching(rows: Rows, { webhookId, status, event }: LogFilter): Rows {
  let matches = rows.where('webhookId', '=', webhookId);
  if (status) matches = matches.where('status', '=', status);
  if (!event) return matches;
  return matches.where(
    (eb) => eb.selectFrom('published_events').select('type').whereRef('key', '=', 'eventKey'),
    '=',
    event,
  );
}

export async function listDeliveries(
  db: Db,
  filter: LogFilter,
  { limit, afterPosition, oldestFirst }: LogWindow,
): Promise<{ deliveries: LoggedDelivery[]; hasMore: boolean }> {
  const first = (rows: Rows): Rows => rows.orderBy('position', oldestFirst ? 'asc' : 'desc').limit(limit + 1);
  const beyond = (rows: Rows): Rows =>
    afterPosition === undefined ? rows : rows.where('position', oldestFirst ? '>' : '<', afterPosition);
  const found = first(deliveries(db, (rows) => first(beyond(matching(rows, filter)))));
  return withDetails(db, found, limit, ATTEMPTS_IN_A_LIST);
}

export function countDeliveries(db: Db, filter: LogFilter): Promise<number> {
  const counted = deliveries(db, (rows) => matching(rows, filter)).limit(MAX_COUNTED);
  return countOf(db.tables().selectFrom(counted.as('counted')));
}

/** With all of its attempts. */
export async function findDelivery(
  db: Db,
  webhookId: string,
  id: string,
): Promise<LoggedDelivery | undefined> {
  const position = db
    .selectFrom(PublishedEventTable)
    .select('position')
    .where('key', '=', eventKeyOf(id, webhookId));
  const found = deliveries(db, (rows) => matching(rows, { webhookId }).where('position', '=', position));
  return (await withDetails(db, found, 1, null)).deliveries[0];
}

/** What became of the events at these positions, for each of these webhooks that got them. */
export function deliveriesAt(
  db: Db,
  webhookIds: string[],
  positions: number[],
): Promise<Pick<Row, 'webhookId' | 'position' | 'status' | 'attemptCount'>[]> {
  return deliveries(db, (rows) =>
    rows.where('webhookId', '=', anyId(webhookIds)).where('position', '=', anyPosition(positions)),
  )
    .clearSelect()
    .select(['webhookId', 'position', 'status', 'attemptCount'])
    .orderBy('webhookId')
    .execute();
}

const anyPosition = (positions: number[]): RawBuilder<number> => sql`any(${positions}::bigint[])`;

async function withDetails(
  db: Db,
  found: Rows,
  limit: number,
  lastAttempts: number | null,
): Promise<{ deliveries: LoggedDelivery[]; hasMore: boolean }> {
  const detailed = await found
    .select((eb) => {
      const laterAttempts = eb
        .selectFrom('later_attempts as later')
        .select('attempt')
        .whereRef('later.webhookId', '=', 'delivery.webhookId')
        .whereRef('later.position', '=', 'delivery.position')
        .orderBy('number', 'desc')
        .limit(lastAttempts);
      const dueAt = eb
        .selectFrom('queue')
        .select('dueAt')
        .whereRef('queue.webhookId', '=', 'delivery.webhookId')
        .whereRef('queue.position', '=', 'delivery.position');
      return [sql<string[]>`array${laterAttempts}`.as('laterAttempts'), dueAt.as('dueAt')];
    })
    .execute();

  const { rows, hasMore } = await pageWithEvents(db, detailed, limit);
  const deliveries = rows.map(({ firstAttempt, laterAttempts, ...delivery }) => {
    const isWhole = firstAttempt !== null && laterAttempts.length === delivery.attemptCount - 1;
    const texts = [...(isWhole ? [firstAttempt] : []), ...laterAttempts.toReversed()];
    return { ...delivery, attempts: texts.map(unpack) };
  });
  return { deliveries, hasMore };
}
