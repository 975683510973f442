import { errorCode } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';
import { BlobChunkTable, BlobTable } from './file.tables';

const uploadExpired = errorCode('UPLOAD_EXPIRED', 409, 'The upload paused for so long that it was removed.');
const expired = (): Error => uploadExpired('The first part of this upload is gone; send the file again.');

export interface Upload {
  id: string;
  libraryId: string;
}

export interface Chunk {
  offset: number;
  bytes: Buffer;
  /** Of the whole upload, with its last chunk. */
  sha256?: string;
}

/** Chunks come in order and without gaps, so an upload that has its hash is whole. */
export async function appendChunk(db: Db, upload: Upload, chunk: Chunk): Promise<void> {
  const { offset, bytes, sha256 = null } = chunk;
  const progress = { size: offset + bytes.length, sha256, writtenAt: sql<string>`now()` };
  if (offset === 0) {
    await db
      .insertInto(BlobTable)
      .values({ ...upload, ...progress, isKept: false })
      .execute();
  } else {
    const { numUpdatedRows } = await db
      .updateTable(BlobTable)
      .set(progress)
      .where('id', '=', upload.id)
      .where('libraryId', '=', upload.libraryId)
      .where('size', '=', offset)
      .where('sha256', 'is', null)
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) throw expired();
  }
  if (bytes.length > 0)
    await db
      .insertInto(BlobChunkTable)
      .values({ blobId: upload.id, firstByte: offset, content: bytes })
      .execute();
}

/** Keeps the library's bytes with this hash for good, once however often they were uploaded. Gives their size. */
export async function keepBlob(db: Db, libraryId: string, sha256: string): Promise<number> {
  await db.lock(`blob ${libraryId} ${sha256}`);
  const blob = await db
    .selectFrom(BlobTable)
    .select(['id', 'size', 'isKept'])
    .where('libraryId', '=', libraryId)
    .where('sha256', '=', sha256)
    .orderBy('isKept', 'desc')
    .limit(1)
    .forUpdate()
    .executeTakeFirst();
  if (!blob) throw expired();
  if (!blob.isKept) await db.updateTable(BlobTable).set({ isKept: true }).where('id', '=', blob.id).execute();
  return blob.size;
}

export async function removeUpload(db: Db, { id, libraryId }: Upload): Promise<void> {
  await db
    .deleteFrom(BlobTable)
    .where('id', '=', id)
    .where('libraryId', '=', libraryId)
    .where('isKept', '=', false)
    .execute();
}

export async function removeUploadsIdleFor(db: Db, seconds: number): Promise<number> {
  const { numDeletedRows } = await db
    .deleteFrom(BlobTable)
    .where('isKept', '=', sql.lit(false))
    .where('writtenAt', '<', sql<string>`now() - make_interval(secs => ${seconds})`)
    .executeTakeFirstOrThrow();
  return Number(numDeletedRows);
}

export async function readChunk(
  db: Db,
  libraryId: string,
  sha256: string,
  offset: number,
): Promise<Uint8Array | undefined> {
  const row = await db
    .selectFrom(BlobTable, BlobChunkTable)
    .innerJoin('blob_chunks', 'blobId', 'blobs.id')
    .select('content')
    .where('libraryId', '=', libraryId)
    .where('sha256', '=', sha256)
    .where('isKept', '=', true)
    .where('firstByte', '=', offset)
    .executeTakeFirst();
  return row?.content;
}
