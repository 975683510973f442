import type { QueryContext } from '@countersign/cqrs';
import { anyId, type RowOf } from '@countersign/database';
import type { AliasableExpression, Expression, SelectQueryBuilder } from 'kysely';
import { keyOf } from '../attributes/attributes';
import { asReleased, type ComponentRow, type ComponentState } from './component';
import {
  componentColumns,
  ComponentSourceTable,
  ComponentTable,
  ReleasedComponentTable,
  ReleasedSourceTable,
} from './component.tables';

type Row = RowOf<typeof ComponentTable>;

const COLUMNS = Object.keys(componentColumns) as (keyof Row)[];

/** A component as the caller sees it. Answers and refusals speak of this, and never of more. */
export const seenBy = (context: QueryContext, component: ComponentState): ComponentState =>
  context.viewIn(component.libraryId) === 'released' ? asReleased(component) : component;

/** The libraries in which the caller has the released view. */
export const librariesSeenReleased = (context: QueryContext): string[] =>
  [...new Set([...context.libraryIds, ...context.caller.libraryIds])].filter(
    (id) => context.viewIn(id) === 'released',
  );

/**
 * The table `components` as this caller sees it: in the released view, a component that has a release is as it was
 * last released. Whatever shows or matches components reads from this subquery. It filters by no permission.
 */
export function seenComponents(context: QueryContext): AliasableExpression<Row> {
  const { db } = context;
  const working = db.selectFrom(ComponentTable).select(COLUMNS);
  const libraryIds = librariesSeenReleased(context);
  if (libraryIds.length === 0) return working;
  return working
    .where((eb) => eb.not(eb('libraryId', '=', anyId(libraryIds))).or('state', '=', 'unreleased'))
    .unionAll(
      db.selectFrom(ReleasedComponentTable).select(COLUMNS).where('libraryId', '=', anyId(libraryIds)),
    );
}

export const selectSeenComponents = (
  context: QueryContext,
): SelectQueryBuilder<{ components: Row }, 'components', object> =>
  context.db.tables().selectFrom(seenComponents(context).as('components'));

/** Deleted ones too. */
export async function seenComponentsById(
  context: QueryContext,
  ids: string[],
): Promise<Map<string, ComponentRow>> {
  const rows = await selectSeenComponents(context).selectAll().where('id', '=', anyId(ids)).execute();
  return new Map(rows.map((row) => [row.id, row]));
}

/** The components that have a manufacturer's part as a source, in the caller's view. */
export function idsSourcedAs(mpn: string, context: QueryContext): Expression<string> {
  const { db, libraryIds } = context;
  const seenReleased = libraryIds.filter((id) => context.viewIn(id) === 'released');
  const working = db
    .selectFrom(ComponentSourceTable)
    .select('componentId')
    .where('libraryId', '=', anyId(libraryIds))
    .where('mpnKey', '=', keyOf(mpn));
  if (seenReleased.length === 0) return working.$asScalar();
  const replaced = db
    .selectFrom(ReleasedComponentTable)
    .select('id')
    .where('libraryId', '=', anyId(seenReleased));
  return working
    .where((eb) => eb.not(eb.exists(replaced.where('id', '=', eb.ref('componentId')))))
    .unionAll(
      db
        .selectFrom(ReleasedSourceTable)
        .select('componentId')
        .where('libraryId', '=', anyId(seenReleased))
        .where('mpnKey', '=', keyOf(mpn)),
    )
    .$asScalar();
}
