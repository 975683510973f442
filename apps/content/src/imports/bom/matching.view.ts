import { anyText, type Db, jsonb, sql } from '@countersign/database';
import type { Expression } from 'kysely';
import { ComponentSourceTable, ComponentTable } from '../../hardware/components/component.tables';
import type { ExistingComponent } from './matching';

/** Subqueries are hashed. Against `= any`, a planner without statistics may compare each row with each value. */
const asSubquery = (texts: string[]): Expression<string> => sql`(select unnest(${texts}::text[]))`;

/** The component with this id, or those of this name that are assemblies or have no source. */
export function assemblyCandidates(
  db: Db,
  libraryId: string,
  by: { id: string } | { name: string },
): Promise<{ id: string; isAssembly: boolean }[]> {
  return db
    .selectFrom(ComponentTable)
    .select(['id', 'isAssembly'])
    .where('libraryId', '=', libraryId)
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
  db: Db,
  libraryId: string,
  { numbers, names }: { numbers: string[]; names: string[] },
): Promise<ExistingComponent[]> {
  const sourced = db
    .selectFrom(ComponentSourceTable)
    .select('componentId')
    .where('libraryId', '=', libraryId)
    .where('mpnKey', '=', anyText(numbers));
  return db
    .selectFrom(ComponentTable)
    .select(['id', 'cpn', 'name', 'description', 'sources', 'specs', 'isDeleted'])
    .where('libraryId', '=', libraryId)
    .where((eb) =>
      eb.or([
        eb('cpnKey', 'in', asSubquery(numbers)),
        eb('name', 'in', asSubquery(names)),
        eb('id', 'in', sourced),
      ]),
    )
    .orderBy('id')
    .execute();
}
