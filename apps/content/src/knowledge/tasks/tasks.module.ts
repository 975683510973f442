import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { People } from '../../collaboration/references/people';
import { TaskHandlers } from './task.handlers';
import { TaskTable } from './task.table';
import { tasks } from './task.view';

const tables = migration(
  '0001-tasks',
  `
  create table tasks (
    id uuid primary key,
    library_id uuid not null,
    title text not null,
    description text not null,
    status text not null,
    priority text not null,
    related_decision_ids jsonb not null,
    related_memory_ids jsonb not null,
    owner_id uuid,
    completed_at timestamptz,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create index on tasks (library_id, id);
  `,
);

@Capability({
  handlers: [TaskHandlers],
  providers: [People],
  aggregates: [tasks],
  entities: [TaskTable],
  migrations: [tables],
})
export class TasksModule {}
