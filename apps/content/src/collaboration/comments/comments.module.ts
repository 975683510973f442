import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { People } from '../references/people';
import { CommentHandlers } from './comment.handlers';
import { CommentTable } from './comment.table';
import { comments } from './comment.view';

const tables = migration(
  '0001-comments',
  `
  create table comments (
    id uuid primary key,
    library_id uuid not null,
    subject_id uuid not null,
    subject_kind text not null,
    body text,
    author_id uuid not null,
    created_at timestamptz not null,
    edited_at timestamptz,
    removed_at timestamptz,
    removed_by_id uuid,
    removal_reason text
  );
  create index on comments (subject_id, id);
  `,
);

@Capability({
  handlers: [CommentHandlers],
  providers: [People],
  aggregates: [comments],
  entities: [CommentTable],
  migrations: [tables],
})
export class CommentsModule {}
