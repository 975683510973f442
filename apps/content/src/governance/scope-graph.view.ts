import type { ScopeType } from '@countersign/contracts';
import { anyId, type Db, sql } from '@countersign/database';
import { LabelAttachmentTable } from '../collaboration/labels/label.tables';
import { linesAbove } from '../hardware/assemblies/bom-lines.view';
import { ComponentTable } from '../hardware/components/component.tables';
import type { Membership, ScopeGraph } from './governing';
import { removedMembershipsOf } from './removed-memberships.view';
import { acceptedTargetsIn } from './scope.view';

function categoriesAndLabelsOf(db: Db, ids: string[]): Promise<Membership[]> {
  const categories = db
    .selectFrom(ComponentTable)
    .select(['id as componentId', sql.lit<ScopeType>('category').as('type'), 'categoryId as id'])
    .where('id', '=', anyId(ids));
  const labels = db
    .selectFrom(LabelAttachmentTable)
    .select(['subjectId as componentId', sql.lit<ScopeType>('label').as('type'), 'labelId as id'])
    .where('subjectId', '=', anyId(ids));
  return categories.unionAll(labels).orderBy('type').orderBy('id').execute();
}

async function membershipsAbove(db: Db, componentIds: string[]): Promise<Membership[]> {
  const lines = await linesAbove(db, componentIds);
  const ids = [...new Set([...componentIds, ...lines.map(({ assemblyId }) => assemblyId)])];
  const categoriesAndLabels = await categoriesAndLabelsOf(db, ids);
  return [
    ...categoriesAndLabels,
    ...lines.map(({ componentId, assemblyId }): Membership => ({
      componentId,
      type: 'component',
      id: assemblyId,
    })),
    // Read last: a membership that was removed while the others were being read is here by now.
    ...(await removedMembershipsOf(db, ids)),
  ];
}

/** All that `governing` needs for these components of one library. One query, if nothing there is governed. */
export async function loadScopeGraph(db: Db, libraryId: string, componentIds: string[]): Promise<ScopeGraph> {
  const targets = componentIds.length > 0 ? await acceptedTargetsIn(db, [libraryId]) : [];
  let memberships: Membership[] = [];
  let unexplored = targets.length > 0 ? componentIds : [];
  while (unexplored.length > 0) {
    memberships = memberships.concat(await membershipsAbove(db, unexplored));
    // Each component has a category, so it is the subject of a membership once it has been explored.
    const explored = new Set([...unexplored, ...memberships.map(({ componentId }) => componentId)]);
    unexplored = memberships
      .filter(({ type, id }) => type === 'component' && !explored.has(id))
      .map(({ id }) => id);
  }
  return {
    decisionsOn: Map.groupBy(targets, ({ id }) => id),
    membershipsOf: Map.groupBy(memberships, ({ componentId }) => componentId),
  };
}
