import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

// These are no read models: the log names a file's bytes by their hash, and only these tables hold them.

/** The bytes of an upload. A library keeps one blob for each hash that its files have, and never removes it. */
export const BlobTable = defineEntity({
  name: 'Blob',
  tableName: 'blobs',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    size: p.integer(),
    /** Null until the last chunk has come. */
    sha256: p.text().nullable(),
    isKept: p.boolean(),
    writtenAt: instant(),
  },
  indexes: [
    { properties: ['libraryId', 'sha256'] },
    { name: 'blobs_not_kept', properties: ['writtenAt'], where: 'not is_kept' },
  ],
});

export const BlobChunkTable = defineEntity({
  name: 'BlobChunk',
  tableName: 'blob_chunks',
  properties: {
    blobId: p.uuid().primary(),
    firstByte: p.integer().primary(),
    content: p.uint8array(),
  },
});

/** Every file that any version of a component has had. */
export const FileTable = defineEntity({
  name: 'File',
  tableName: 'files',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    componentId: p.uuid(),
    name: p.text(),
    size: p.integer(),
    sha256: p.text(),
  },
});
