import type { Category } from '@countersign/contracts';
import { defineEntity, p } from '@mikro-orm/core';

export const CategoryTable = defineEntity({
  name: 'Category',
  tableName: 'categories',
  properties: {
    id: p.uuid().primary(),
    libraryId: p.uuid(),
    name: p.text(),
    code: p.text(),
    description: p.text().nullable(),
    attributes: p.json<Category['attributes']>(),
    isDeleted: p.boolean(),
  },
  uniques: [
    {
      name: 'category_names',
      expression:
        'create unique index category_names on categories (library_id, lower(trim(name))) where not is_deleted',
    },
    { name: 'category_codes', properties: ['libraryId', 'code'], where: 'not is_deleted' },
  ],
});
