import type { FindShares, Page } from '@countersign/contracts';
import { anyId, type Db, paginate } from '@countersign/database';
import { hashOf } from '@countersign/service';
import type { ShareState } from './share';
import { ShareTable, ShareTokenTable } from './share.tables';

export function findShares(db: Db, libraryIds: string[], query: FindShares): Promise<Page<ShareState>> {
  let found = db.selectFrom(ShareTable).selectAll().where('libraryId', '=', anyId(libraryIds));
  if (query.capsuleId) found = found.where('capsuleId', '=', query.capsuleId);
  return paginate(db, found, query);
}

/** Only the token's digest is stored. */
export async function saveToken(db: Db, shareId: string, token: string): Promise<void> {
  await db
    .insertInto(ShareTokenTable)
    .values({ digest: hashOf(token), shareId })
    .execute();
}

export function findShareByToken(db: Db, token: string): Promise<ShareState | undefined> {
  return db
    .selectFrom(ShareTokenTable, ShareTable)
    .innerJoin('shares', 'shares.id', 'shareId')
    .selectAll('shares')
    .where('digest', '=', hashOf(token))
    .executeTakeFirst();
}
