import type { View } from '@countersign/access';
import type { ImportKind, ImportResult, ImportStatus } from '@countersign/contracts';
import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const ImportTable = defineEntity({
  name: 'Import',
  tableName: 'imports',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    kind: p.text().$type<ImportKind>(),
    name: p.text().nullable(),
    dryRun: p.boolean(),
    view: p.text().$type<View>().default('working'),
    status: p.text().$type<ImportStatus>(),
    result: p.json<ImportResult>().nullable(),
    warnings: p.json<string[]>(),
    error: p.text().nullable(),
    errorCode: p.text().nullable(),
    problems: p.json<string[]>(),
    createdBy: p.uuid(),
    createdAt: instant(),
    finishedAt: instant().nullable(),
  },
  indexes: [{ properties: ['libraryId', 'id'] }],
});
