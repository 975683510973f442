import type { FieldDifference } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { type AppliedEvent, readStreams, replay } from '@countersign/event-store';
import { categoriesById } from '../categories/category.view';
import { statusesById } from '../statuses/status.view';
import { compare, type NamedContent } from './comparison';
import { asReleased, type ComponentEvent, type ComponentState, isJustReleased } from './component';
import { componentsById } from './component.store';
import { components } from './component.view';

export type Step = AppliedEvent<ComponentState, ComponentEvent>;
export type Comparer = (earlier: ComponentState | undefined, later: ComponentState) => FieldDifference[];

/** The present states, deleted ones too, as one statement sees them. It locks nothing. */
export async function statesById(db: Db, ids: string[]): Promise<Map<string, ComponentState>> {
  const streams = (await readStreams(db, ids, false)).filter(({ kind }) => kind === components.kind);
  const outdated = streams
    .filter(({ stateVersion }) => stateVersion !== components.stateVersion)
    .map(({ id }) => id);
  const replayed = outdated.length > 0 ? await replay(db, components, outdated) : [];
  return new Map([...streams, ...replayed].map(({ id, state }) => [id, state as ComponentState]));
}

const releasesIn = (steps: Step[]): Step[] =>
  steps
    .filter(({ state }) => isJustReleased(state) || state.isDeleted)
    .map((step) => ({ ...step, state: asReleased(step.state) }));

/** The history of each component that the caller may read. In the released view, that of a released one is its releases. */
export async function seenHistories(context: QueryContext, ids: string[]): Promise<Map<string, Step[]>> {
  const histories = ids.length > 0 ? await replay(context.db, components, ids) : [];
  return new Map(
    histories
      .filter(({ state }) => context.libraryIds.includes(state.libraryId))
      .map(({ id, state, steps }) => [
        id,
        state.lastRelease && context.viewIn(state.libraryId) === 'released' ? releasesIn(steps) : steps,
      ]),
  );
}

/** Compares any of these states. Someone who may not read assemblies is told nothing of BOMs. */
export async function comparerFor(context: QueryContext, states: ComponentState[]): Promise<Comparer> {
  const { db } = context;
  const seesBoms = context.can('assemblies.read');
  const partIds = new Set(
    seesBoms ? states.flatMap(({ lines }) => lines.map(({ componentId }) => componentId)) : [],
  );
  const parts = await componentsById(db, [...partIds]);
  const categories = await categoriesById(
    db,
    states.map(({ categoryId }) => categoryId),
  );
  const statuses = await statusesById(
    db,
    states.map(({ statusId }) => statusId),
  );

  const named = (state: ComponentState): NamedContent => ({
    ...state,
    category: categories.get(state.categoryId) ?? { name: state.categoryId },
    status: statuses.get(state.statusId)?.name ?? state.statusId,
    lines: seesBoms ? state.lines : [],
  });
  return (earlier, later) =>
    compare(earlier && named(earlier), named(later), (id) => parts.get(id)?.cpn ?? id);
}
