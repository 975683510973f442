import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { ComponentHandlers } from './component.handlers';
import { components, ComponentView } from './component.view';

const tables = migration(
  '0001-components',
  `
  create table components (
    id uuid primary key,
    library_id uuid not null,
    cpn text not null,
    name text not null,
    description text,
    revision text not null,
    status text not null,
    version integer not null,
    category jsonb not null,
    sources jsonb not null,
    specs jsonb not null,
    is_deleted boolean not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    unique (library_id, cpn)
  );
  create index on components (library_id, id);

  create table counters (library_id uuid, name text, value integer not null, primary key (library_id, name));
  `,
);

@Capability({
  handlers: [ComponentHandlers],
  aggregates: [components],
  entities: [ComponentView],
  migrations: [tables],
})
export class ComponentsModule {}
