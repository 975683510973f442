import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { DirectoryModule } from '../directory/directory.module';
import { eventTypes, EventTypeView } from './event-type';
import { EventTypeHandlers } from './event-type.handlers';

const tables = migration(
  '0001-event-types',
  `
  create table event_types (
    id uuid primary key,
    organization_id uuid not null,
    name text not null,
    description text not null,
    permission text not null,
    supersedes jsonb not null,
    schema text,
    example text,
    is_deleted boolean not null
  );
  create unique index on event_types (organization_id, name) where not is_deleted;
  `,
);

@Capability({
  imports: [DirectoryModule],
  handlers: [EventTypeHandlers],
  aggregates: [eventTypes],
  entities: [EventTypeView],
  migrations: [tables],
})
export class EventTypesModule {}
