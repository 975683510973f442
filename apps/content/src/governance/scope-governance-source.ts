import type { QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import type { GovernanceSource } from '../hardware/change-orders/governance-source';
import type { GoverningDecisions } from '../hardware/change-orders/marks';
import { readDecisions } from '../knowledge/decisions/decision.store';
import { governing } from './governing';
import { loadScopeGraph } from './scope-graph.view';
import { lockGovernance } from './scope.view';

/** Answers change orders from the scopes of the accepted decisions. */
@Injectable()
export class ScopeGovernanceSource implements GovernanceSource {
  lock({ db, libraryId }: QueryContext): Promise<void> {
    return lockGovernance(db, libraryId);
  }

  async decisionsGoverning(componentIds: string[], context: QueryContext): Promise<GoverningDecisions> {
    const { db, libraryId } = context;
    const found = governing(componentIds, await loadScopeGraph(db, libraryId, componentIds));
    const readable = context.can('org:decisions:read') ? found.map(({ decisionId }) => decisionId) : [];
    const decisions = readable.length > 0 ? await readDecisions(db, readable) : [];
    return { governing: found, statements: new Map(decisions.map(({ id, statement }) => [id, statement])) };
  }
}
