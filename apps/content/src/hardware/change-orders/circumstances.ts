import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { linesBy } from '../assemblies/bom-lines';
import { categoriesById } from '../categories/category.view';
import { templatesOf } from '../change-order-templates/template.view';
import { type ComponentRow, componentsById } from '../components/component.view';
import { readDecisions } from '../../knowledge/decisions/decision.records';
import { governing } from '../../governance/reach';
import { terrainAround } from '../../governance/terrain';
import { rulesOf } from '../library-rules/library-rules.view';
import { statusesOf } from '../statuses/status.view';
import type { ApproverDirectory } from './approvers';
import type { Order } from './change-order';
import type { Stock } from './items';
import { reservationsOf } from './reservations';
import type { Circumstances } from './validation';

export const componentIdsOf = (items: { componentId: string }[]): string[] =>
  items.map(({ componentId }) => componentId);

export async function stockFor(
  items: { componentId: string }[],
  { db, libraryId }: QueryContext,
): Promise<Stock> {
  // Components first: the status that one of them has cannot be younger than the list.
  return {
    components: await componentsById(db, componentIdsOf(items)),
    statuses: await statusesOf(db, [libraryId]),
  };
}

async function partsOf(db: Db, assemblyIds: string[]): Promise<Circumstances['parts']> {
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

async function obligationsOf(
  ids: string[],
  context: QueryContext,
): Promise<Pick<Circumstances, 'governing' | 'statements'>> {
  const found = governing(ids, await terrainAround(context.db, context.libraryId, ids));
  const readable = context.can('org:decisions:read') ? found.map(({ decisionId }) => decisionId) : [];
  const decisions = readable.length > 0 ? await readDecisions(context.db, readable) : [];
  return { governing: found, statements: new Map(decisions.map(({ id, statement }) => [id, statement])) };
}

/** Reads what validation needs, in a fixed number of queries. */
export async function circumstancesOf(
  order: Order,
  directory: ApproverDirectory,
  context: QueryContext,
): Promise<Circumstances> {
  const { db } = context;
  const ids = componentIdsOf(order.items);
  const stock = await stockFor(order.items, context);
  const { policy } = await rulesOf(db, order.libraryId);
  return {
    ...stock,
    ...(await obligationsOf(ids, context)),
    policy,
    template: order.templateId
      ? (await templatesOf(db, order.libraryId)).find(({ id }) => id === order.templateId)
      : undefined,
    approvers: await directory.among(
      order.stages.flatMap(({ reviewers }) => reviewers.map(({ id }) => id)),
      context,
    ),
    categories: await categoriesById(
      db,
      [...stock.components.values()].map(({ categoryId }) => categoryId),
    ),
    reservations: await reservationsOf(db, ids),
    parts: policy.requireMatureParts ? await partsOf(db, ids) : new Map(),
  };
}
