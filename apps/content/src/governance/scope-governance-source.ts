import type { QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import type { Order } from '../hardware/change-orders/change-order';
import type { GovernanceSource } from '../hardware/change-orders/governance-source';
import type { GoverningDecisions } from '../hardware/change-orders/marks';
import { readDecisions } from '../knowledge/decisions/decision.store';
import { decisionsGoverning } from './order-governance';
import { lockGovernance } from './scope.view';

/** Answers change orders from the scopes of the accepted decisions. */
@Injectable()
export class ScopeGovernanceSource implements GovernanceSource {
  lock({ db, libraryId }: QueryContext): Promise<void> {
    return lockGovernance(db, libraryId);
  }

  async decisionsGoverning(order: Order, context: QueryContext): Promise<GoverningDecisions> {
    const { db } = context;
    const found = await decisionsGoverning(db, order);
    const readable = context.can('org:decisions:read') ? found.map(({ decisionId }) => decisionId) : [];
    const decisions = readable.length > 0 ? await readDecisions(db, readable) : [];
    return { governing: found, statements: new Map(decisions.map(({ id, statement }) => [id, statement])) };
  }
}
