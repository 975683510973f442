import { anyId, type Db, insertAll, type RowOf, upsert } from '@countersign/database';
import type { StreamHistory } from '@countersign/event-store';
import { keyOf } from '../attributes/attributes';
import { asReleased, type ComponentEvent, type ComponentState, isJustReleased } from './component';
import {
  BomLineTable,
  ComponentSourceTable,
  ComponentTable,
  ReleasedComponentTable,
  ReleasedSourceTable,
  ReleaseTable,
} from './component.tables';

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

const rowOf = (component: ComponentState): RowOf<typeof ComponentTable> => ({
  ...component,
  cpnKey: keyOf(component.cpn),
  searchText: searchTextOf(component),
});

function sourceRowsOf({
  id,
  libraryId,
  sources,
  isDeleted,
}: ComponentState): RowOf<typeof ComponentSourceTable>[] {
  const rows = (isDeleted ? [] : sources).map(({ manufacturer = '', mpn }) => ({
    componentId: id,
    libraryId,
    manufacturerKey: keyOf(manufacturer),
    mpnKey: keyOf(mpn),
  }));
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
}

const touchesSources = (event: ComponentEvent): boolean =>
  event.type === 'ComponentEdited'
    ? 'sources' in event.changes
    : ['ComponentCreated', 'ChangesDiscarded', 'ComponentDeleted'].includes(event.type);

async function projectSources(db: Db, all: Streams): Promise<void> {
  const streams = all.filter(({ steps }) => steps.some(({ event }) => touchesSources(event)));
  const edited = streams.filter(({ steps }) => steps[0]?.version !== 1).map(({ id }) => id);
  if (edited.length > 0)
    await db.deleteFrom(ComponentSourceTable).where('componentId', '=', anyId(edited)).execute();
  await insertAll(
    db,
    ComponentSourceTable,
    streams.flatMap(({ state }) => sourceRowsOf(state)),
  );
}

const touchesLines = ({ type }: ComponentEvent): boolean =>
  ['BomSet', 'ChangesDiscarded', 'ComponentDeleted'].includes(type);

async function projectLines(db: Db, streams: Streams): Promise<void> {
  const changed = streams.filter(({ steps }) => steps.some(({ event }) => touchesLines(event)));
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

function projectReleases(db: Db, streams: Streams): Promise<void> {
  const rows = streams
    .flatMap(({ steps }) => steps)
    .filter(({ state }) => isJustReleased(state))
    .map(({ state: { id, version, libraryId, revision }, event, actorId, occurredAt }) => ({
      componentId: id,
      version,
      libraryId,
      revision,
      changeOrderId: event.type === 'ComponentReleased' ? event.changeOrderId : null,
      releasedById: actorId,
      releasedAt: occurredAt,
    }));
  return insertAll(db, ReleaseTable, rows);
}

async function projectReleasedView(db: Db, streams: Streams): Promise<void> {
  const released = streams
    .filter(
      ({ state, steps }) =>
        state.lastRelease && (state.isDeleted || steps.some((step) => isJustReleased(step.state))),
    )
    .map(({ state }) => asReleased(state));
  if (released.length === 0) return;
  await upsert(db, ReleasedComponentTable, released.map(rowOf));
  await db
    .deleteFrom(ReleasedSourceTable)
    .where('componentId', '=', anyId(released.map(({ id }) => id)))
    .execute();
  await insertAll(db, ReleasedSourceTable, released.flatMap(sourceRowsOf));
}

export async function project(db: Db, streams: Streams): Promise<void> {
  await upsert(
    db,
    ComponentTable,
    streams.map(({ state }) => rowOf(state)),
  );
  await projectSources(db, streams);
  await projectLines(db, streams);
  await projectReleases(db, streams);
  await projectReleasedView(db, streams);
}
