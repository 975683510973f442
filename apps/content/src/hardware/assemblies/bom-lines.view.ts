import type { BomLine } from '@countersign/contracts';
import { anyId, type Db, type Sql, sql } from '@countersign/database';
import { BomLineTable, ComponentTable } from '../components/component.tables';

/**
 * Every line that can be reached from some components, once each. `offset 0` keeps each step an index look-up: just
 * after an import the planner has no statistics, and may otherwise scan the whole table at every level.
 */
function reachable(db: Db, ids: string[], from: Sql, to: Sql): Promise<BomLine[]> {
  return db.rows(sql`
    with recursive reached (id) as (
      select unnest(${ids}::uuid[])
      union
      select next from reached, lateral (select ${to} as next from bom_lines where ${from} = reached.id offset 0) as line
    )
    select assembly_id, component_id, quantity, unit, designators, do_not_populate, notes
    from reached, lateral (select * from bom_lines where ${from} = reached.id offset 0) as line
    order by assembly_id, position`);
}

/** The lines of these assemblies and of their subassemblies, at any depth. */
export const linesBelow = (db: Db, assemblyIds: string[]): Promise<BomLine[]> =>
  reachable(db, assemblyIds, sql`assembly_id`, sql`component_id`);

/** The lines that lead from these components up to the top assemblies. */
export const linesAbove = (db: Db, componentIds: string[]): Promise<BomLine[]> =>
  reachable(db, componentIds, sql`component_id`, sql`assembly_id`);

/** The lines of some assemblies, or the lines that name some parts, by that id. */
export async function linesBy(
  db: Db,
  side: 'assemblyId' | 'componentId',
  ids: string[],
): Promise<Map<string, BomLine[]>> {
  const lines = await db
    .selectFrom(BomLineTable)
    .select(['assemblyId', 'componentId', 'quantity', 'unit', 'designators', 'doNotPopulate', 'notes'])
    .where(side, '=', anyId(ids))
    .orderBy('assemblyId')
    .orderBy('position')
    .execute();
  return Map.groupBy(lines, (line) => line[side]);
}

/** The units of those components that have one. */
export async function unitsOf(db: Db, ids: string[]): Promise<Map<string, string>> {
  const rows = await db
    .selectFrom(ComponentTable)
    .select(['id', 'unit'])
    .where('id', '=', anyId([...new Set(ids)]))
    .where('unit', 'is not', null)
    .$narrowType<{ unit: string }>()
    .execute();
  return new Map(rows.map(({ id, unit }) => [id, unit]));
}

/** Keeps a library's BOMs as they are until the transaction ends. Lock your own streams first. */
export const lockStructure = (db: Db, libraryId: string): Promise<void> => db.lock(`structure:${libraryId}`);

/** One assembly that has this part in its BOM. */
export function assemblyUsing(db: Db, componentId: string): Promise<{ cpn: string } | undefined> {
  return db
    .selectFrom(BomLineTable, ComponentTable)
    .innerJoin('components', 'components.id', 'assemblyId')
    .select('cpn')
    .where('componentId', '=', componentId)
    .limit(1)
    .executeTakeFirst();
}
