import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const LabelTable = defineEntity({
  name: 'Label',
  tableName: 'labels',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    nameKey: p.text(),
    color: p.text().nullable(),
    description: p.text().nullable(),
    createdAt: instant(),
    updatedAt: instant(),
  },
  uniques: [{ name: 'labels_name', properties: ['nameKey', 'libraryId'] }],
  indexes: [{ properties: ['libraryId', 'id'] }],
});

export const LabelAttachmentTable = defineEntity({
  name: 'LabelAttachment',
  tableName: 'label_attachments',
  properties: {
    subjectId: p.uuid().primary(),
    labelId: p.uuid().primary(),
    libraryId: p.uuid(),
    /** A subject's labels keep the order in which they were attached. */
    position: p.integer(),
  },
  indexes: [{ properties: ['labelId', 'subjectId'] }],
});
