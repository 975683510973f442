import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { PinHandlers } from './pin.handlers';
import { PinTable } from './pin.table';
import { pins } from './pin.view';

const tables = migration(
  '0001-library-pins',
  `
  create table library_pins (
    component_id uuid primary key,
    library_id uuid not null,
    is_pinned boolean not null,
    pinned_by_id uuid,
    pinned_at timestamptz not null
  );
  create index on library_pins (library_id, component_id);
  `,
);

@Capability({ handlers: [PinHandlers], aggregates: [pins], entities: [PinTable], migrations: [tables] })
export class PinsModule {}
