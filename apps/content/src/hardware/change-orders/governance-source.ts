import type { QueryContext } from '@countersign/cqrs';
import type { Order } from './change-order';
import type { GoverningDecisions } from './marks';

/** What change orders need to know of governance. The governance module provides it. */
export abstract class GovernanceSource {
  /** Keeps what governs the library's components as it is, until the transaction ends. */
  abstract lock(context: QueryContext): Promise<void>;

  abstract decisionsGoverning(order: Order, context: QueryContext): Promise<GoverningDecisions>;
}
