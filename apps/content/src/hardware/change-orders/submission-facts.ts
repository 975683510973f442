import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { linesBy } from '../assemblies/bom-lines.view';
import { categoriesById } from '../categories/category.view';
import { templatesOf } from '../change-order-templates/template.view';
import type { ComponentRow } from '../components/component';
import { componentsById } from '../components/component.store';
import { statesById } from '../components/versions';
import { rulesOf } from '../library-rules/library-rules.view';
import { ApproverDirectory } from '../stage-plans/approver-directory';
import { statusesOf } from '../statuses/status.view';
import type { Order } from './change-order';
import { GovernanceSource } from './governance-source';
import { componentIdsOf, type ItemFacts } from './items';
import { reservationsOf } from './reservations.view';
import type { SubmissionFacts } from './validation';

export async function loadItemFacts(
  items: { componentId: string }[],
  { db, libraryId }: Pick<QueryContext, 'db' | 'libraryId'>,
): Promise<ItemFacts> {
  // Components first: the status that one of them has cannot be younger than the list.
  return {
    components: await statesById(db, componentIdsOf(items)),
    statuses: await statusesOf(db, [libraryId]),
  };
}

async function partsOf(db: Db, assemblyIds: string[]): Promise<SubmissionFacts['parts']> {
  const boms = [...(await linesBy(db, 'assemblyId', assemblyIds))].map(
    ([id, lines]) =>
      [id, [...new Set(componentIdsOf(lines.filter(({ doNotPopulate }) => !doNotPopulate)))]] as const,
  );
  const parts = await componentsById(
    db,
    boms.flatMap(([, ids]) => ids),
  );
  return new Map(boms.map(([id, ids]) => [id, ids.map((partId) => parts.get(partId) as ComponentRow)]));
}

/** Reads what validation needs, in a fixed number of queries. */
@Injectable()
export class SubmissionFactsLoader {
  constructor(
    private readonly directory: ApproverDirectory,
    private readonly governance: GovernanceSource,
  ) {}

  async load(order: Order, context: QueryContext): Promise<SubmissionFacts> {
    const { db } = context;
    const ids = componentIdsOf(order.items);
    const itemFacts = await loadItemFacts(order.items, context);
    const { policy } = await rulesOf(db, order.libraryId);
    return {
      ...itemFacts,
      ...(await this.governance.decisionsGoverning(ids, context)),
      policy,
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
      parts: policy.requireMatureParts ? await partsOf(db, ids) : new Map(),
    };
  }
}
