import {
  type AddedParts,
  AddUnreleasedParts,
  GetChangeOrderImpact,
  type ImpactedAssembly,
  ListUnreleasedParts,
  notFound,
  type UnreleasedPart,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { v7 as uuid } from 'uuid';
import { linesBelow } from '../assemblies/bom-lines.view';
import { latestVersions } from '../components/component.store';
import { seenComponentsById } from '../components/released-view';
import { rulesOf } from '../library-rules/library-rules.view';
import { outdatedLinesOf } from '../releases/release.view';
import { impactOf } from './assemblies-above';
import type { Order } from './change-order';
import { readOrder } from './change-order.store';
import { changeOrder, changeOrders } from './change-order.view';
import { loadItemFacts } from './item-facts';
import { addItems, componentIdsOf } from './items';
import { reservationsOf } from './reservations.view';
import { unreleasedParts } from './unreleased-parts';

function requireBoms(context: QueryContext): void {
  context.require('components.read');
  context.require('assemblies.read');
}

async function findUnreleasedParts(
  order: Order,
  assemblyId: string | undefined,
  context: QueryContext,
): Promise<UnreleasedPart[]> {
  const { db, libraryId } = context;
  requireBoms(context);
  if (assemblyId && !(await latestVersions(db, [libraryId], [assemblyId])).get(assemblyId))
    throw notFound('component', assemblyId);
  const tops = assemblyId
    ? [assemblyId]
    : componentIdsOf(order.items.filter(({ action }) => action === 'release'));
  const working = await linesBelow(db, tops);
  const ids = [...new Set([...tops, ...componentIdsOf(working)])];
  const parts = await seenComponentsById(context, ids);
  const lines = working.filter(
    (line) => context.viewIn() === 'working' || parts.get(line.assemblyId)?.state === 'unreleased',
  );
  const released = [...parts.values()].filter(({ state, isAssembly }) => isAssembly && state === 'released');
  return unreleasedParts(order, tops, {
    lines,
    parts,
    reservations: await reservationsOf(db, ids),
    outdatedLines: await outdatedLinesOf(
      db,
      released.map(({ id }) => id),
    ),
  });
}

/** What is above an order's items, and what is below them. */
export class ImpactHandlers {
  @Handles(GetChangeOrderImpact)
  async impact({ id }: GetChangeOrderImpact, context: QueryContext): Promise<ImpactedAssembly[]> {
    requireBoms(context);
    return impactOf(componentIdsOf((await readOrder(context.db, id)).items), context);
  }

  @Handles(ListUnreleasedParts)
  async list({ id, assemblyId }: ListUnreleasedParts, context: QueryContext): Promise<UnreleasedPart[]> {
    return findUnreleasedParts(await readOrder(context.db, id), assemblyId, context);
  }

  @Handles(AddUnreleasedParts)
  async add(command: AddUnreleasedParts, context: CommandContext): Promise<AddedParts> {
    const { id, assemblyId, proposedStatus } = command;
    const { events, db, libraryId } = context;
    const order = (await events.load(changeOrders, id)) as Order;
    const parts = await findUnreleasedParts(order, assemblyId, context);
    const added = parts.filter(({ skipReason }) => !skipReason);
    const facts = { ...(await rulesOf(db, libraryId)).features, ...(await loadItemFacts(added, context)) };
    const plans = added.map(({ componentId }) => ({
      componentId,
      proposedStatus: facts.components.get(componentId)?.phase === 'Design' ? proposedStatus : undefined,
    }));
    return {
      changeOrder: await changeOrder(events, id, () => addItems(order, plans, facts, uuid)),
      added,
      skipped: parts.filter(({ skipReason }) => skipReason),
    };
  }
}
