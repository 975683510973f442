import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { AttachmentHandlers } from './attachment.handlers';
import { LabelHandlers } from './label.handlers';
import { LabelAttachmentTable, LabelTable } from './label.tables';
import { labellings, labels } from './label.view';

const tables = migration(
  '0001-labels',
  `
  create table labels (
    id uuid primary key,
    library_id uuid not null,
    name text not null,
    name_key text not null,
    color text,
    description text,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    constraint labels_name unique (name_key, library_id)
  );
  create index on labels (library_id, id);

  create table label_attachments (
    subject_id uuid,
    label_id uuid,
    library_id uuid not null,
    position integer not null,
    primary key (subject_id, label_id)
  );
  create index on label_attachments (label_id, subject_id);
  `,
);

@Capability({
  handlers: [LabelHandlers, AttachmentHandlers],
  aggregates: [labels, labellings],
  entities: [LabelTable, LabelAttachmentTable],
  migrations: [tables],
})
export class LabelsModule {}
