import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { AbandonedUploads } from './abandoned-uploads';
import { FileHandlers } from './file.handlers';
import { BlobChunkTable, BlobTable, FileTable } from './file.tables';
import { TransferHandlers } from './transfer.handlers';

const tables = migration(
  '0010-files',
  `
  create table blobs (
    id uuid primary key,
    library_id uuid not null,
    size integer not null,
    sha256 text,
    is_kept boolean not null,
    written_at timestamptz not null
  );
  create index on blobs (library_id, sha256);
  create index blobs_not_kept on blobs (written_at) where not is_kept;

  create table blob_chunks (
    blob_id uuid references blobs on delete cascade,
    first_byte integer,
    content bytea not null,
    primary key (blob_id, first_byte)
  );
  -- Most drawings and datasheets are compressed already.
  alter table blob_chunks alter content set storage external;

  create table files (
    id uuid primary key,
    library_id uuid not null,
    component_id uuid not null,
    name text not null,
    size integer not null,
    sha256 text not null
  );
  `,
);

@Capability({
  handlers: [FileHandlers, TransferHandlers],
  providers: [AbandonedUploads],
  entities: [BlobTable, BlobChunkTable, FileTable],
  migrations: [tables],
})
export class FilesModule {}
