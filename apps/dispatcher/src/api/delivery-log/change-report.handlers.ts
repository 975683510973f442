import { PERMISSIONS } from '@countersign/access';
import {
  type ChangeReport,
  DEFAULT_PAGE_SIZE,
  type EventDelivery,
  GetChange,
  ListPublishedEvents,
  notFound,
  type Page,
  type PublishedEvent,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, sql, type Sql } from '@countersign/database';
import { UNLOGGED } from '../../delivery/leased';
import { deliveryIdOf } from '../../published-events/event';
import { withinReach } from '../../subscriptions/webhooks/reach';
import { countUpToCap } from './delivery-log';
import { pageOf, positionIn } from './position-pages';

type Row = Omit<PublishedEvent, 'deliveries'> & { key: string; position: number };

const OUTCOME = sql`case
  when superseded_by is not null then 'superseded'
  when exists (select from held_events where key = event.key) then 'held'
  else 'dispatched' end`;

/** The events in the libraries whose webhooks the caller may read, and whose subjects they may read too. */
function readable(context: QueryContext): Sql {
  const held = (libraryId: string | null): Sql =>
    sql`permission = any(${PERMISSIONS.filter((permission) => context.can(permission, libraryId))}::text[])`;
  const overrides = Object.keys(context.caller.access.libraryRoles).map(
    (id) => sql`when library_id = ${id} then ${held(id)}`,
  );
  return sql`${withinReach(context, 'webhooks.read')} and not is_test
    and case when false then false ${sql.join(overrides, sql` `)} else ${held(null)} end`;
}

function read({ db }: QueryContext, where: Sql, ending: Sql): Promise<Row[]> {
  return db.rows(sql`
    select key, position, id, change_id, library_id, type, subject_id, occurred_at, request_id, ${OUTCOME} as outcome,
      (select json_build_object('id', id, 'type', type) from published_events where key = event.superseded_by) as superseded_by
    from published_events as event where ${where} ${ending}`);
}

async function withDeliveries(rows: Row[], context: QueryContext): Promise<PublishedEvent[]> {
  // An event of a library also goes to the organization's webhooks, whichever library the request names.
  const visible = sql`organization_id = ${context.caller.organizationId}
    and (library_id = any(${context.libraryIds}::uuid[]) or library_id is null and ${context.can('webhooks.read', null)})`;
  const theirs = sql`position = any(${rows.map(({ position }) => position)}::bigint[])`;
  const deliveries = await context.db.rows<Omit<EventDelivery, 'id'> & { eventKey: string }>(sql`
    select delivery.*, name as webhook_name from webhooks, lateral (
      select webhook_id, event_key, status, attempt_count from deliveries
      where webhook_id = webhooks.id and ${theirs} offset 0) as delivery
    where ${visible}
    union all
    select webhook_id, event_key, status, attempt_count, name from ${UNLOGGED} as delivery
    join (select id, name from webhooks where ${visible}) as webhook on id = webhook_id where ${theirs}
    order by webhook_id`);
  const byEvent = Map.groupBy(deliveries, ({ eventKey }) => eventKey);
  return rows.map((row) => ({
    ...row,
    deliveries: (byEvent.get(row.key) ?? []).map((each) => ({
      ...each,
      id: deliveryIdOf(row.key, each.webhookId),
    })),
  }));
}

export class ChangeReportHandlers {
  @Handles(GetChange)
  async get({ id }: GetChange, context: QueryContext): Promise<ChangeReport> {
    const rows = await read(context, sql`${readable(context)} and change_id = ${id}`, sql`order by position`);
    if (rows.length === 0) throw notFound('change', id);
    return { id, events: await withDeliveries(rows, context) };
  }

  @Handles(ListPublishedEvents)
  async list(query: ListPublishedEvents, context: QueryContext): Promise<Page<PublishedEvent>> {
    const { type, subjectId, requestId, outcome, cursor, skipTotal, limit = DEFAULT_PAGE_SIZE } = query;
    const where = allOf(
      readable(context),
      type && sql`type = ${type}`,
      subjectId && sql`subject_id = ${subjectId}`,
      requestId && sql`request_id = ${requestId}`,
      outcome && sql`${OUTCOME} = ${outcome}`,
    );
    const before = positionIn(cursor);
    const earlier = before !== undefined && sql`position < ${before}`;
    const found = await read(context, allOf(where, earlier), sql`order by position desc limit ${limit + 1}`);
    const rows = found.slice(0, limit);
    const total = skipTotal
      ? null
      : await countUpToCap(context.db, sql`select from published_events as event where ${where}`);
    return pageOf(rows, await withDeliveries(rows, context), found.length > limit, total);
  }
}
