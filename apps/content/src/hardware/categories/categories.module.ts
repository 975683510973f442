import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { CategoryHandlers } from './category.handlers';
import { CategoryTable } from './category.table';
import { categories } from './category.view';

const tables = migration(
  '0001-categories',
  `
  create table categories (
    id uuid primary key,
    library_id uuid not null,
    name text not null,
    code text not null,
    description text,
    attributes jsonb not null,
    is_deleted boolean not null
  );
  create unique index category_names on categories (library_id, lower(trim(name))) where not is_deleted;
  create unique index category_codes on categories (library_id, code) where not is_deleted;
  `,
);

@Capability({
  handlers: [CategoryHandlers],
  aggregates: [categories],
  entities: [CategoryTable],
  migrations: [tables],
})
export class CategoriesModule {}
