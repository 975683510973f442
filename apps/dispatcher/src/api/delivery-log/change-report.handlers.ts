import { type Permission, PERMISSIONS } from '@countersign/access';
import {
  type ChangeReport,
  DEFAULT_PAGE_SIZE,
  GetChange,
  ListPublishedEvents,
  notFound,
  type Page,
  type PublishedEvent,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { anyId, anyText, countOf, type Tables } from '@countersign/database';
import type { Expression, ExpressionBuilder, ExpressionWrapper, SelectQueryBuilder, SqlBool } from 'kysely';
import { jsonObjectFrom } from 'kysely/helpers/postgres';
import { deliveriesAt, MAX_COUNTED } from '../../delivery/store/delivery-log';
import { deliveryIdOf } from '../../events/event';
import { HeldEventTable, PublishedEventTable } from '../../events/event.tables';
import { WebhookTable } from '../../subscriptions/webhooks/webhook.view';
import { withinReach } from '../reach';
import { pageOf, positionIn } from './position-pages';

type Known = Tables<typeof PublishedEventTable | typeof HeldEventTable>;
type Events = SelectQueryBuilder<Known, 'published_events', object>;
type Row = Omit<PublishedEvent, 'deliveries'> & { key: string; position: number };

function outcomeOf(
  eb: ExpressionBuilder<Known, 'published_events'>,
): ExpressionWrapper<Known, 'published_events', PublishedEvent['outcome']> {
  return eb
    .case()
    .when('supersededBy', 'is not', null)
    .then('superseded' as const)
    .when(eb.exists(eb.selectFrom('held_events').whereRef('held_events.key', '=', 'published_events.key')))
    .then('held' as const)
    .else('dispatched' as const)
    .end();
}

/** The events in the libraries whose webhooks the caller may read, and whose subjects they may read too, in their view. */
function readableEvents(context: QueryContext): Events {
  const heldIn = (libraryId: string | null): Expression<Permission> =>
    anyText(PERMISSIONS.filter((permission) => context.can(permission, libraryId)));
  const overrides = Object.keys(context.caller.access.libraryRoles);
  const seenWorking = context.libraryIds.filter((id) => context.viewIn(id) === 'working');
  const seesWorkingElsewhere = context.viewIn(null) === 'working';
  return context.db
    .selectFrom(PublishedEventTable, HeldEventTable)
    .where((eb) => withinReach(context, 'webhooks.read', eb.ref('organizationId'), eb.ref('libraryId')))
    .where('isTest', '=', false)
    .where((eb) =>
      eb.or([
        eb('view', 'is distinct from', 'working'),
        eb('libraryId', '=', anyId(seenWorking)),
        ...(seesWorkingElsewhere ? [eb.not(eb('libraryId', '=', anyId(context.caller.libraryIds)))] : []),
      ]),
    )
    .where((eb) =>
      overrides.reduce<Expression<SqlBool>>(
        (otherwise, id) =>
          eb
            .case()
            .when('libraryId', '=', id)
            .then(eb('permission', '=', heldIn(id)))
            .else(otherwise)
            .end(),
        eb('permission', '=', heldIn(null)),
      ),
    );
}

function read(events: Events): Promise<Row[]> {
  return events
    .select([
      'key',
      'position',
      'id',
      'changeId',
      'libraryId',
      'type',
      'subjectId',
      'occurredAt',
      'requestId',
      'view',
    ])
    .select((eb) => [
      outcomeOf(eb).as('outcome'),
      jsonObjectFrom(
        eb
          .selectFrom('published_events as superseding')
          .select(['superseding.id', 'superseding.type'])
          .whereRef('superseding.key', '=', 'published_events.supersededBy'),
      ).as('supersededBy'),
    ])
    .execute();
}

async function withDeliveries(rows: Row[], context: QueryContext): Promise<PublishedEvent[]> {
  const { db, caller, libraryIds } = context;
  // An event of a library also goes to the organization's webhooks, whichever library the request names.
  const seesOrganization = context.can('webhooks.read', null);
  const visible = await db
    .selectFrom(WebhookTable)
    .select(['id', 'name'])
    .where('organizationId', '=', caller.organizationId)
    .where((eb) =>
      eb.or([
        eb('libraryId', '=', anyId(libraryIds)),
        ...(seesOrganization ? [eb('libraryId', 'is', null)] : []),
      ]),
    )
    .execute();
  const names = new Map(visible.map(({ id, name }) => [id, name]));
  const deliveries = await deliveriesAt(
    db,
    [...names.keys()],
    rows.map(({ position }) => position),
  );
  const byPosition = Map.groupBy(deliveries, ({ position }) => position);
  return rows.map((row) => ({
    ...row,
    deliveries: (byPosition.get(row.position) ?? []).map(({ webhookId, status, attemptCount }) => ({
      id: deliveryIdOf(row.key, webhookId),
      webhookId,
      webhookName: names.get(webhookId) as string,
      status,
      attemptCount,
    })),
  }));
}

export class ChangeReportHandlers {
  @Handles(GetChange)
  async get({ id }: GetChange, context: QueryContext): Promise<ChangeReport> {
    const rows = await read(readableEvents(context).where('changeId', '=', id).orderBy('position'));
    if (rows.length === 0) throw notFound('change', id);
    return { id, events: await withDeliveries(rows, context) };
  }

  @Handles(ListPublishedEvents)
  async list(query: ListPublishedEvents, context: QueryContext): Promise<Page<PublishedEvent>> {
    const { type, subjectId, requestId, outcome, cursor, skipTotal, limit = DEFAULT_PAGE_SIZE } = query;
    let events = readableEvents(context);
    if (type) events = events.where('type', '=', type);
    if (subjectId) events = events.where('subjectId', '=', subjectId);
    if (requestId) events = events.where('requestId', '=', requestId);
    if (outcome) events = events.where(outcomeOf, '=', outcome);

    const before = positionIn(cursor);
    const earlier = before === undefined ? events : events.where('position', '<', before);
    const found = await read(earlier.orderBy('position', 'desc').limit(limit + 1));
    const rows = found.slice(0, limit);
    const counted = events.select('position').limit(MAX_COUNTED).as('counted');
    const total = skipTotal ? null : await countOf(context.db.tables().selectFrom(counted));
    return pageOf(rows, await withDeliveries(rows, context), found.length > limit, total);
  }
}
