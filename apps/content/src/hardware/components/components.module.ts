import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { ComponentSearchHandlers } from './component-search.handlers';
import {
  BomLineTable,
  ComponentSourceTable,
  ComponentTable,
  CounterTable,
  ReleasedComponentTable,
  ReleasedSourceTable,
  ReleaseTable,
} from './component.tables';
import { components } from './component.view';

const tables = migration(
  '0001-components',
  `
  create table components (
    id uuid primary key,
    library_id uuid not null,
    cpn text not null,
    cpn_key text not null,
    name text not null,
    description text,
    revision text not null,
    status_id uuid not null,
    phase text not null,
    version integer not null,
    released_version integer,
    category_id uuid not null,
    sources jsonb not null,
    specs jsonb not null,
    search_text text not null,
    is_assembly boolean not null,
    is_deleted boolean not null,
    created_by_id uuid,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    constraint part_numbers unique (library_id, cpn_key)
  );
  create index on components (library_id, id);
  create index on components (library_id, category_id, id);
  create index on components (library_id, status_id, id);
  create index on components (library_id, id) where is_assembly;

  create table component_sources (
    component_id uuid not null,
    library_id uuid not null,
    manufacturer_key text not null,
    mpn_key text not null
  );
  create index on component_sources (component_id);
  create index on component_sources (library_id, mpn_key);

  create table bom_lines (
    assembly_id uuid,
    position integer,
    component_id uuid not null,
    quantity double precision not null,
    designators jsonb not null,
    do_not_populate boolean not null,
    notes text,
    primary key (assembly_id, position)
  );
  create index on bom_lines (component_id);

  create table counters (library_id uuid, name text, value bigint not null, primary key (library_id, name));
  `,
);

const releases = migration(
  '0010-released-components',
  `
  alter table components
    add state text not null default 'unreleased',
    add unit text,
    add files jsonb not null default '[]';
  alter table bom_lines add unit text;

  create table released_components (like components including defaults, primary key (id));
  create index on released_components (library_id, id);
  create index on released_components (library_id, cpn_key);
  create index on released_components using gin (search_document(cpn || ' ' || name, description));

  create table released_sources (like component_sources, primary key (component_id, manufacturer_key, mpn_key));
  create index on released_sources (library_id, mpn_key);

  create table releases (
    component_id uuid,
    version integer,
    library_id uuid not null,
    revision text not null,
    change_order_id uuid,
    released_by_id uuid,
    released_at timestamptz not null,
    primary key (component_id, version)
  );
  `,
);

@Capability({
  handlers: [ComponentSearchHandlers],
  aggregates: [components],
  entities: [
    ComponentTable,
    ComponentSourceTable,
    BomLineTable,
    CounterTable,
    ReleasedComponentTable,
    ReleasedSourceTable,
    ReleaseTable,
  ],
  migrations: [tables, releases],
})
export class ComponentsModule {}
