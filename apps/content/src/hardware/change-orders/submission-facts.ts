import type { QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { categoriesById } from '../categories/category.view';
import { templatesOf } from '../change-order-templates/template.view';
import { rulesOf } from '../library-rules/library-rules.view';
import type { BaselinePlan } from '../releases/baseline';
import { ApproverDirectory } from '../stage-plans/approver-directory';
import type { Order } from './change-order';
import { editorsIn } from './editors.view';
import { GovernanceSource } from './governance-source';
import { loadItemFacts } from './item-facts';
import { componentIdsOf, pinnedItems } from './items';
import { findImmaturities, obsoletedBy, seesWorkingBoms } from './maturity.view';
import { compareBaselines, planDraft } from './order-baselines';
import { reservationsOf } from './reservations.view';
import type { SubmissionFacts } from './validation';

/** Reads what validation needs, and plans the baselines, in a fixed number of queries. */
@Injectable()
export class SubmissionFactsLoader {
  constructor(
    private readonly directory: ApproverDirectory,
    private readonly governance: GovernanceSource,
  ) {}

  async load(order: Order, context: QueryContext): Promise<SubmissionFacts & { plan: BaselinePlan }> {
    const { db } = context;
    const ids = componentIdsOf(order.items);
    const itemFacts = await loadItemFacts(order.items, context);
    const { policy } = await rulesOf(db, order.libraryId);
    const plan = await planDraft(db, order, itemFacts);
    const { requireMatureParts, editorsAreAuthors } = policy;
    const compared =
      (requireMatureParts || editorsAreAuthors) &&
      (await compareBaselines(db, { ...plan, items: pinnedItems(order, itemFacts) }));
    return {
      ...itemFacts,
      plan,
      ...(await this.governance.decisionsGoverning(order, context)),
      policy,
      view: context.viewIn(order.libraryId),
      template: order.templateId
        ? (await templatesOf(db, order.libraryId)).find(({ id }) => id === order.templateId)
        : undefined,
      approvers: await this.directory.among(
        order.stages.flatMap(({ reviewers }) => reviewers.map(({ id }) => id)),
        context,
      ),
      categories: await categoriesById(
        db,
        [...itemFacts.components.values()].map(({ categoryId }) => categoryId),
      ),
      reservations: await reservationsOf(db, ids),
      editorIds: compared && editorsAreAuthors ? await editorsIn(db, compared) : [],
      immaturities:
        compared && requireMatureParts
          ? await findImmaturities(db, compared, obsoletedBy(order.items), seesWorkingBoms(context))
          : [],
    };
  }
}
