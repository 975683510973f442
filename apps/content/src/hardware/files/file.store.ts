import { anyId, type Db, type RowOf } from '@countersign/database';
import { FileTable } from './file.tables';

export type FileRow = RowOf<typeof FileTable>;

export async function recordFile(db: Db, file: FileRow): Promise<void> {
  await db
    .insertInto(FileTable)
    .values(file)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export function findFile(db: Db, libraryIds: string[], id: string): Promise<FileRow | undefined> {
  return db
    .selectFrom(FileTable)
    .selectAll()
    .where('id', '=', id)
    .where('libraryId', '=', anyId(libraryIds))
    .executeTakeFirst();
}
