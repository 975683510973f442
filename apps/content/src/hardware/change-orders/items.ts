import {
  type ChangeOrderType,
  type ComponentStatus,
  invalid,
  type ItemPlan,
  type LibraryFeatures,
  notFound,
} from '@countersign/contracts';
import {
  asReleased,
  type ComponentReleased,
  type ComponentRow,
  type ComponentState,
  type ReleaseScope,
} from '../components/component';
import { nextRevision, schemeOf } from '../components/revisions';
import { builtInStatus, statusNamed } from '../statuses/status';
import { assertStatus, type Item, type Order, type OrderEvent } from './change-order';

export const MAX_ITEMS = 10_000;

/** The components that items name, and the library's statuses. */
export interface ItemFacts {
  components: ReadonlyMap<string, ComponentState>;
  statuses: ComponentStatus[];
}

type Proposal = Pick<Item, 'proposedRevision' | 'proposedStatus' | 'standing'>;

function defaultStatusId(
  type: ChangeOrderType,
  { action }: Pick<Item, 'action'>,
  { statusId, phase }: ComponentRow,
): string {
  if (action === 'obsolete') return builtInStatus('Obsolete').id;
  return type === 'DCO' || phase === 'Prototype' || phase === 'Production'
    ? statusId
    : builtInStatus('Production').id;
}

/** What an item would make of its component as that is now; nothing, if the status that it asks for is gone. */
export function proposalFor(
  type: ChangeOrderType,
  item: Pick<Item, 'action' | 'asked'>,
  component: ComponentRow,
  statuses: ComponentStatus[],
): Proposal | undefined {
  const statusId = item.asked.statusId ?? defaultStatusId(type, item, component);
  const status = statuses.find(({ id }) => id === statusId);
  const keepsRevision = type === 'DCO' || item.action === 'obsolete';
  return (
    status && {
      proposedRevision:
        item.asked.revision ?? (keepsRevision ? component.revision : nextRevision(component.revision)),
      proposedStatus: status.name,
      standing: { statusId, phase: status.phase },
    }
  );
}

function askedBy(
  type: ChangeOrderType,
  plan: ItemPlan,
  field: string,
  statuses: ComponentStatus[],
): Item['asked'] {
  const { action, proposedRevision, proposedStatus } = plan;
  if (type === 'DCO' && (action === 'obsolete' || proposedRevision || proposedStatus))
    throw invalid(field, 'must change neither revision nor status in a DCO');
  const status = proposedStatus
    ? statusNamed(statuses, proposedStatus, `${field}.proposedStatus`)
    : undefined;
  if (status && (status.phase === 'Obsolete') !== (action === 'obsolete'))
    throw invalid(
      `${field}.proposedStatus`,
      'must map to Obsolete for the action obsolete, and only for that',
    );
  return { revision: proposedRevision, statusId: status?.id };
}

export function addItems(
  order: Order,
  plans: ItemPlan[],
  { components, statuses, revisionScheme }: ItemFacts & Pick<LibraryFeatures, 'revisionScheme'>,
  newId: () => string,
): OrderEvent[] {
  assertStatus(order, 'add items to', 'draft');
  if (order.items.length + plans.length > MAX_ITEMS)
    throw invalid('items', `must come to at most ${MAX_ITEMS} in one change order`);
  const listed = new Set(order.items.map(({ componentId }) => componentId));
  const items = plans.map((plan, index): Item => {
    const { componentId, action = 'release', proposedRevision } = plan;
    const component = components.get(componentId);
    if (component?.libraryId !== order.libraryId || component.isDeleted)
      throw notFound('component', componentId);
    if (listed.has(componentId))
      throw invalid(`items[${index}].componentId`, 'is already in this change order');
    listed.add(componentId);
    if (
      proposedRevision &&
      ![revisionScheme, schemeOf(component.revision)].includes(schemeOf(proposedRevision))
    )
      throw invalid(
        `items[${index}].proposedRevision`,
        `must be a revision such as ${nextRevision(component.revision)}, or follow the library’s revisionScheme`,
      );
    const request = { action, asked: askedBy(order.type, plan, `items[${index}]`, statuses) };
    const proposal = proposalFor(order.type, request, component, statuses) as Proposal;
    return { id: newId(), componentId, ...request, ...proposal, pinnedVersion: null };
  });
  return items.length > 0 ? [{ type: 'ItemsAdded', items }] : [];
}

export function removeItems(order: Order, componentIds: string[]): OrderEvent[] {
  assertStatus(order, 'remove items from', 'draft');
  const listed = new Set(order.items.map(({ componentId }) => componentId));
  const unlisted = componentIds.find((id) => !listed.has(id));
  if (unlisted) throw invalid('componentIds', `has ${unlisted}, which is not in this change order`);
  return [{ type: 'ItemsRemoved', componentIds }];
}

/** The items as they would be submitted now. */
export function pinnedItems({ type, items }: Order, { components, statuses }: ItemFacts): Item[] {
  return items.map((item) => {
    const component = components.get(item.componentId) as ComponentRow;
    return { ...item, ...proposalFor(type, item, component, statuses), pinnedVersion: component.version };
  });
}

/** Where a revision has no release yet, there is nothing to keep, and so everything is released. */
function scopeOf({ type }: Order, { action }: Item, component: ComponentState): ReleaseScope {
  if (!component.lastRelease) return 'everything';
  if (action === 'obsolete') return 'status';
  return type === 'DCO' && asReleased(component).revision === component.revision ? 'documents' : 'everything';
}

/** What releasing an item does to its component. */
export const releaseOf = (order: Order, item: Item, component: ComponentState): ComponentReleased => ({
  type: 'ComponentReleased',
  changeOrderId: order.id,
  revision: item.proposedRevision,
  ...item.standing,
  scope: scopeOf(order, item, component),
});

export const componentIdsOf = (items: { componentId: string }[]): string[] =>
  items.map(({ componentId }) => componentId);
