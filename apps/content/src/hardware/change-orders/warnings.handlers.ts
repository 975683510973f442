import { GetChangeOrderWarnings, type ReviewPolicy, type Warning } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { templatesOf } from '../change-order-templates/template.view';
import { statesById } from '../components/versions';
import { rulesOf } from '../library-rules/library-rules.view';
import { isUnfinished, type Order } from './change-order';
import { readOrder } from './change-order.store';
import { editorsIn } from './editors.view';
import { GovernanceSource } from './governance-source';
import { findImmaturities, obsoletedBy, seesWorkingBoms } from './maturity.view';
import { baselinesOf, compareBaselines } from './order-baselines';
import {
  editsLeftUnreleased,
  immatureReleases,
  outlineWarnings,
  reviewingEditors,
  surprisingParts,
  unmarkedDecisions,
  type WarningFacts,
} from './warnings';

@Injectable()
export class WarningHandlers {
  constructor(private readonly governance: GovernanceSource) {}

  @Handles(GetChangeOrderWarnings)
  async warnings({ id }: GetChangeOrderWarnings, context: QueryContext): Promise<Warning[]> {
    const { db, libraryId } = context;
    const order = await readOrder(db, id);
    if (!isUnfinished(order)) return [];
    const { policy } = await rulesOf(db, libraryId);
    const hasTemplate = (await templatesOf(db, libraryId)).some(({ type }) => !type || type === order.type);
    const outline = outlineWarnings(order, policy, hasTemplate);
    // All the others tell of what the order proposes.
    if (context.viewIn() === 'released') return outline;

    const facts = await this.factsOf(order, policy, context);
    const checks = [
      unmarkedDecisions,
      reviewingEditors,
      ...(context.can('components.read') ? [immatureReleases, editsLeftUnreleased] : []),
      ...(seesWorkingBoms(context) ? [surprisingParts] : []),
    ];
    return [...outline, ...checks.flatMap((check) => check(order, facts))];
  }

  private async factsOf(order: Order, policy: ReviewPolicy, context: QueryContext): Promise<WarningFacts> {
    const { db } = context;
    const compared = await compareBaselines(db, await baselinesOf(db, order));
    return {
      ...compared,
      ...(await this.governance.decisionsGoverning(order, context)),
      policy,
      components: await statesById(db, [...new Set(compared.snapshots.values().map(({ id }) => id))]),
      immaturities: await findImmaturities(db, compared, obsoletedBy(order.items), seesWorkingBoms(context)),
      editorIds: await editorsIn(db, compared),
    };
  }
}
