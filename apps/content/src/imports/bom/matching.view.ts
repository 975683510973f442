import type { QueryContext } from '@countersign/cqrs';
import { anyText, jsonb, sql } from '@countersign/database';
import type { Expression } from 'kysely';
import { ComponentSourceTable, ReleasedSourceTable } from '../../hardware/components/component.tables';
import { selectSeenComponents } from '../../hardware/components/released-view';
import type { ExistingComponent } from './matching';

/** Subqueries are hashed. Against `= any`, a planner without statistics may compare each row with each value. */
const asSubquery = (texts: string[]): Expression<string> => sql`(select unnest(${texts}::text[]))`;

/** The component with this id, or those of this name that are assemblies or have no source. */
export function assemblyCandidates(
  context: QueryContext,
  by: { id: string } | { name: string },
): Promise<{ id: string; isAssembly: boolean }[]> {
  return selectSeenComponents(context)
    .select(['id', 'isAssembly'])
    .where('libraryId', '=', context.libraryId)
    .where('isDeleted', '=', false)
    .where((eb) =>
      'id' in by
        ? eb('id', '=', by.id)
        : eb('name', '=', by.name).and(eb('isAssembly', '=', true).or('sources', '=', jsonb([]))),
    )
    .execute();
}

/** Every component, deleted or not, with one of these names, or one of these numbers as its own or a manufacturer's. */
export function componentsMatching(
  context: QueryContext,
  { numbers, names }: { numbers: string[]; names: string[] },
): Promise<ExistingComponent[]> {
  const { db, libraryId } = context;
  const sourced = db
    .selectFrom(ComponentSourceTable)
    .select('componentId')
    .where('libraryId', '=', libraryId)
    .where('mpnKey', '=', anyText(numbers));
  const releasedAs = db
    .selectFrom(ReleasedSourceTable)
    .select('componentId')
    .where('libraryId', '=', libraryId)
    .where('mpnKey', '=', anyText(numbers));
  return selectSeenComponents(context)
    .select(['id', 'cpn', 'name', 'description', 'sources', 'specs', 'isDeleted'])
    .where('libraryId', '=', libraryId)
    .where((eb) =>
      eb.or([
        eb('cpnKey', 'in', asSubquery(numbers)),
        eb('name', 'in', asSubquery(names)),
        eb('id', 'in', context.viewIn() === 'released' ? sourced.union(releasedAs) : sourced),
      ]),
    )
    .orderBy('id')
    .execute();
}
