import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { NotificationsModule } from '../../collaboration/notifications/notifications.module';
import { People } from '../../collaboration/references/people';
import { DecisionReviewNotifier } from './decision-review-notifier';
import { DecisionHandlers } from './decision.handlers';
import { DecisionQueries } from './decision.queries';
import { DecisionTable, DecisionTermsTable, DecisionVersionTable } from './decision.tables';
import { decisions } from './decision.view';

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
    version integer not null,
    supersedes_ids jsonb not null,
    superseded_by_id uuid,
    source_key text,
    created_by uuid,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    accepted_at timestamptz,
    accepted_by uuid,
    acceptance_note text,
    status_note text
  );
  create index on decisions (library_id, id);

  create table decision_versions (
    decision_id uuid not null,
    version integer not null,
    statement text not null,
    rationale text not null,
    scope_key text,
    created_by uuid,
    created_at timestamptz not null,
    primary key (decision_id, version)
  );
  `,
);

const numbersAndTerms = migration(
  '0010-decision-numbers-and-terms',
  `
  alter table decisions add column number integer;

  create table decision_terms (
    decision_id uuid primary key,
    section text not null,
    terms jsonb not null
  );

  -- The conflict detector finds its candidates by their terms instead.
  drop index if exists decisions_tsvector_to_array_idx, decisions_library_id_lower_idx;
  `,
);

@Capability({
  imports: [NotificationsModule],
  handlers: [DecisionHandlers, DecisionQueries],
  providers: [DecisionReviewNotifier, People],
  aggregates: [decisions],
  entities: [DecisionTable, DecisionTermsTable, DecisionVersionTable],
  migrations: [tables, numbersAndTerms],
})
export class DecisionsModule {}
