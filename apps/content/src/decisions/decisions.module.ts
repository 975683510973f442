import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { DecisionHandlers } from './decision.handlers';
import { decisions, DecisionView } from './decision.view';

const tables = migration(
  '0001-decisions',
  `
  create table decisions (
    id uuid primary key,
    library_id uuid not null,
    statement text not null,
    rationale text not null,
    scope_key text,
    status text not null,
    tags jsonb not null,
    created_by uuid not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    accepted_at timestamptz,
    accepted_by uuid,
    acceptance_note text
  );
  create index on decisions (library_id, id);
  `,
);

@Capability({
  handlers: [DecisionHandlers],
  aggregates: [decisions],
  entities: [DecisionView],
  migrations: [tables],
})
export class DecisionsModule {}
