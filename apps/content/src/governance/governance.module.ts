import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { Global } from '@nestjs/common';
import { People } from '../collaboration/references/people';
import { GovernanceSource } from '../hardware/change-orders/governance-source';
import { GovernanceGuard } from './governance-guard';
import { GovernanceHandlers } from './governance.handlers';
import { DecisionScopeTable, RemovedMembershipTable } from './governance.tables';
import { GovernancePresenter } from './presenter';
import { RationaleHandlers } from './rationale.handlers';
import { removedMemberships } from './removed-memberships.view';
import { ScopeGovernanceSource } from './scope-governance-source';
import { ScopeHandlers } from './scope.handlers';
import { scopes } from './scope.view';

const tables = migration(
  '0001-governance',
  `
  create table decision_scopes (
    decision_id uuid,
    target_id uuid,
    type text not null,
    library_id uuid not null,
    primary key (decision_id, target_id)
  );
  create index on decision_scopes (library_id);

  create table cut_ties (
    component_id uuid not null,
    type text not null,
    target_id uuid not null,
    released_version integer,
    removed_by_id uuid,
    removed_at timestamptz not null
  );
  create index on cut_ties (component_id);
  `,
);

/** Decisions that govern changes. Global, so that change orders get their `GovernanceSource` without importing it. */
@Global()
@Capability({
  handlers: [ScopeHandlers, GovernanceHandlers, RationaleHandlers],
  providers: [
    People,
    GovernancePresenter,
    GovernanceGuard,
    { provide: GovernanceSource, useClass: ScopeGovernanceSource },
  ],
  exports: [GovernanceSource],
  aggregates: [scopes, removedMemberships],
  entities: [DecisionScopeTable, RemovedMembershipTable],
  migrations: [tables],
})
export class GovernanceModule {}
