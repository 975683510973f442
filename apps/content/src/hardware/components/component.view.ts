import {
  type Category,
  Component,
  type ComponentStatus,
  type EventName,
  nameConflict,
  object,
  type PublicEvent,
  toRest,
} from '@countersign/contracts';
import { anyId, type Db, insertAll, upsert } from '@countersign/database';
import type { Aggregate, StreamHistory } from '@countersign/event-store';
import { keyOf } from '../attributes/attributes';
import { categoriesById } from '../categories/category.view';
import { statusesById } from '../statuses/status.view';
import {
  type ComponentEvent,
  type ComponentRow,
  type ComponentState,
  evolve,
  initialState,
} from './component';
import { BomLineTable, ComponentSourceTable, ComponentTable } from './component.tables';

type Streams = StreamHistory<ComponentState, ComponentEvent>[];

function searchTextOf({ cpn, name, description, sources, specs }: ComponentState): string {
  const ofSources = sources.flatMap(({ manufacturer, mpn, distributor, sku }) => [
    manufacturer,
    mpn,
    distributor,
    sku,
  ]);
  const ofSpecs = specs.map(({ value, unit = '' }) => value + unit);
  return [cpn, name, description, ...ofSources, ...ofSpecs].filter(Boolean).join(' ').toLowerCase();
}

const touchesSources = (event: ComponentEvent): boolean =>
  event.type === 'ComponentEdited'
    ? 'sources' in event.changes
    : event.type === 'ComponentCreated' || event.type === 'ComponentDeleted';

async function projectSources(db: Db, all: Streams): Promise<void> {
  const streams = all.filter(({ steps }) => steps.some(({ event }) => touchesSources(event)));
  const edited = streams.filter(({ steps }) => steps[0]?.version !== 1).map(({ id }) => id);
  if (edited.length > 0)
    await db.deleteFrom(ComponentSourceTable).where('componentId', '=', anyId(edited)).execute();
  const rows = streams.flatMap(({ id, state }) =>
    (state.isDeleted ? [] : state.sources).map(({ manufacturer = '', mpn }) => ({
      componentId: id,
      libraryId: state.libraryId,
      manufacturerKey: keyOf(manufacturer),
      mpnKey: keyOf(mpn),
    })),
  );
  await insertAll(db, ComponentSourceTable, rows);
}

async function projectLines(db: Db, streams: Streams): Promise<void> {
  const changed = streams.filter(
    ({ state, steps }) => state.isDeleted || steps.some(({ event }) => event.type === 'BomSet'),
  );
  if (changed.length === 0) return;
  const rows = changed.flatMap(({ id, state }) =>
    (state.isDeleted ? [] : state.lines).map((line, position) => ({ ...line, assemblyId: id, position })),
  );
  await db
    .deleteFrom(BomLineTable)
    .where('assemblyId', '=', anyId(changed.map(({ id }) => id)))
    .execute();
  await insertAll(db, BomLineTable, rows);
}

const PUBLISHED_AS: Partial<Record<ComponentEvent['type'], EventName>> = {
  ComponentCreated: 'components.created',
  ComponentDeleted: 'components.deleted',
};

export const components: Aggregate<ComponentState, ComponentEvent> = {
  kind: 'component',
  initialState,
  evolve,
  isGone: ({ isDeleted }) => isDeleted,
  tables: ['components', 'component_sources', 'bom_lines'],
  async project(db, streams) {
    const rows = streams.map(({ state }) => ({
      ...state,
      cpnKey: keyOf(state.cpn),
      searchText: searchTextOf(state),
    }));
    await upsert(db, ComponentTable, rows);
    await projectSources(db, streams);
    await projectLines(db, streams);
  },
  refusal: (constraint) =>
    constraint === 'part_numbers'
      ? nameConflict('Another component has just taken that part number.')
      : undefined,
  toPublicEvents: ({ steps }) =>
    steps.map(({ event, state }): PublicEvent => ({
      type: PUBLISHED_AS[event.type] ?? 'components.updated',
      data: { componentId: state.id, revisionValue: state.revision, version: state.version },
    })),
  snapshots: async (db, states) =>
    (await presentAll(db, states)).map((component) => toRest(object(Component), component)),
};

type Presentable = ComponentRow & { lines?: unknown; searchText?: string; cpnKey?: string };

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
  return rows.map(({ categoryId, statusId, lines, searchText, cpnKey, ...component }) => ({
    ...component,
    category: categories.get(categoryId) as Category,
    status: (statuses.get(statusId) as ComponentStatus).name,
  }));
}

export async function present(db: Db, row: ComponentRow): Promise<Component> {
  return (await presentAll(db, [row]))[0] as Component;
}
