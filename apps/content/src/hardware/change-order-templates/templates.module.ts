import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { StagePlansModule } from '../stage-plans/stage-plans.module';
import { TemplateHandlers } from './template.handlers';
import { TemplateTable } from './template.table';
import { templates } from './template.view';

const tables = migration(
  '0001-change-order-templates',
  `
  create table change_order_templates (
    id uuid primary key,
    library_id uuid not null,
    name text not null,
    description text,
    type text,
    stages jsonb not null,
    fields jsonb not null,
    is_deleted boolean not null
  );
  create unique index on change_order_templates (library_id, lower(trim(name))) where not is_deleted;
  `,
);

@Capability({
  imports: [StagePlansModule],
  handlers: [TemplateHandlers],
  aggregates: [templates],
  entities: [TemplateTable],
  migrations: [tables],
})
export class TemplatesModule {}
