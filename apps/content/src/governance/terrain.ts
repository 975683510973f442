import { type Db, sql } from '@countersign/database';
import { linesAbove } from '../hardware/assemblies/bom-lines';
import { cutTiesOf } from './cut-ties';
import type { Terrain, Tie } from './reach';
import { mandatesIn } from './scope.view';

async function tiesAbove(db: Db, componentIds: string[]): Promise<Tie[]> {
  const lines = await linesAbove(db, componentIds);
  const ids = [...new Set([...componentIds, ...lines.map(({ assemblyId }) => assemblyId)])];
  const classes = await db.rows<Tie>(sql`
    select id as component_id, 'category' as type, category_id as id from components where id = any(${ids}::uuid[])
    union all
    select subject_id, 'label', label_id from label_attachments where subject_id = any(${ids}::uuid[])
    order by type, id`);
  return [
    ...classes,
    ...lines.map(({ componentId, assemblyId }): Tie => ({ componentId, type: 'component', id: assemblyId })),
    // Read last: a tie that was cut while the others were being read is here by now.
    ...(await cutTiesOf(db, ids)),
  ];
}

/** All that `governing` needs for these components of one library. One query, if nothing there is governed. */
export async function terrainAround(db: Db, libraryId: string, componentIds: string[]): Promise<Terrain> {
  const mandates = componentIds.length > 0 ? await mandatesIn(db, [libraryId]) : [];
  let ties: Tie[] = [];
  let unexplored = mandates.length > 0 ? componentIds : [];
  while (unexplored.length > 0) {
    ties = ties.concat(await tiesAbove(db, unexplored));
    // Each component has a category, so it is the subject of a tie once it has been explored.
    const explored = new Set([...unexplored, ...ties.map(({ componentId }) => componentId)]);
    unexplored = ties.filter(({ type, id }) => type === 'component' && !explored.has(id)).map(({ id }) => id);
  }
  return {
    decisionsOn: Map.groupBy(mandates, ({ id }) => id),
    tiesOf: Map.groupBy(ties, ({ componentId }) => componentId),
  };
}
