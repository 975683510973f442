import {
  type Category,
  Component,
  type ComponentStatus,
  nameConflict,
  object,
  toRest,
} from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import type { Aggregate } from '@countersign/event-store';
import { categoriesById } from '../categories/category.view';
import { statusesById } from '../statuses/status.view';
import {
  asReleased,
  type ComponentEvent,
  type ComponentRow,
  type ComponentState,
  evolve,
  initialState,
  UPCASTERS,
} from './component';
import { project } from './projection';
import { toPublicEvents } from './public-events';
import { seenBy } from './released-view';

export const components: Aggregate<ComponentState, ComponentEvent> = {
  kind: 'component',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  stateVersion: 2,
  upcasters: UPCASTERS,
  tables: [
    'components',
    'component_sources',
    'bom_lines',
    'releases',
    'released_components',
    'released_sources',
  ],
  project,
  refusal: (constraint) =>
    constraint === 'part_numbers'
      ? nameConflict('Another component has just taken that part number.')
      : undefined,
  toPublicEvents: ({ steps }) => toPublicEvents(steps),
  snapshots: async (db, states) =>
    (await presentAll(db, states)).map((component) => toRest(object(Component), component)),
};

type Presentable = ComponentRow & Partial<ComponentState> & { searchText?: string; cpnKey?: string };

/** Names each one's category and status, in two queries at most. */
export async function presentAll(db: Db, rows: Presentable[]): Promise<Component[]> {
  const categories = await categoriesById(
    db,
    rows.map(({ categoryId }) => categoryId),
  );
  const statuses = await statusesById(
    db,
    rows.map(({ statusId }) => statusId),
  );
  return rows.map(
    ({ categoryId, statusId, lines, lastRelease, releasedRevisions, searchText, cpnKey, ...component }) => ({
      ...component,
      category: categories.get(categoryId) as Category,
      status: (statuses.get(statusId) as ComponentStatus).name,
    }),
  );
}

export async function present(db: Db, row: ComponentRow): Promise<Component> {
  return (await presentAll(db, [row]))[0] as Component;
}

/** Each one as it was last released, or as it is if it never was. */
export const presentAsReleased = (db: Db, states: ComponentState[]): Promise<Component[]> =>
  presentAll(db, states.map(asReleased));

/** A command's answer, in the caller's view. */
export function presentTo(context: QueryContext, component: ComponentState): Promise<Component> {
  return present(context.db, seenBy(context, component));
}
