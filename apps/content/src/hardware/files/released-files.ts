import { anyId, type Db, jsonb, sql } from '@countersign/database';
import { componentsById } from '../components/component.store';
import { BaselineTable, SnapshotLineTable, SnapshotTable } from '../releases/release.tables';
import { snapshotLinesAbove } from '../releases/snapshot.view';
import type { FileRow } from './file.store';

/** Also those of submissions that came to nothing. */
async function snapshotsWith(db: Db, { id, componentId }: FileRow): Promise<string[]> {
  const ofComponent = db
    .selectFrom(BaselineTable)
    .select('snapshotId')
    .where('componentId', '=', componentId)
    .union(db.selectFrom(SnapshotLineTable).select('snapshotId').where('componentId', '=', componentId));
  const rows = await db
    .selectFrom(SnapshotTable)
    .select('id')
    .where('id', 'in', ofComponent)
    .where(({ ref }) => sql<boolean>`${ref('component')} @> ${jsonb({ files: [{ id }] })}`)
    .execute();
  return rows.map((row) => row.id);
}

async function isAnyReleased(db: Db, snapshotIds: string[]): Promise<boolean> {
  const found = await db
    .selectFrom(BaselineTable)
    .select('snapshotId')
    .where('snapshotId', '=', anyId(snapshotIds))
    .limit(1)
    .executeTakeFirst();
  return found !== undefined;
}

/** The released view reaches the files of a component that never was released, and those at any level of any release. */
export async function isInReleasedView(db: Db, file: FileRow): Promise<boolean> {
  const component = (await componentsById(db, [file.componentId])).get(file.componentId);
  if (component?.state === 'unreleased' && component.files.some(({ id }) => id === file.id)) return true;

  const snapshotIds = await snapshotsWith(db, file);
  if (await isAnyReleased(db, snapshotIds)) return true;
  const above = await snapshotLinesAbove(db, snapshotIds);
  return isAnyReleased(
    db,
    above.map(({ assemblySnapshotId }) => assemblySnapshotId),
  );
}
