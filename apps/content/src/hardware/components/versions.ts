import type { ComponentVersion, FieldDifference } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { replay } from '@countersign/event-store';
import { categoriesById } from '../categories/category.view';
import { statusesById } from '../statuses/status.view';
import { compare } from './comparison';
import type { ComponentState } from './component';
import { componentsById } from './component.store';
import { components } from './component.view';

export type FindVersion = (requested: ComponentVersion) => ComponentState | undefined;
export type Comparer = (earlier: ComponentState | undefined, later: ComponentState) => FieldDifference[];

/** Every version of some components, from one reading of the log. */
export async function versionsOf(db: Db, ids: string[]): Promise<FindVersion> {
  const histories = ids.length > 0 ? await replay(db, components, ids) : [];
  const stepsById = new Map(histories.map(({ id, steps }) => [id, steps]));
  return ({ id, version }) => stepsById.get(id)?.find(({ state }) => state.version === version)?.state;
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

  const nameOf = (id: string): string =>
    parts.get(id)?.cpn ?? (categories.get(id) ?? statuses.get(id))?.name ?? id;
  const visible = (state: ComponentState): ComponentState => (seesBoms ? state : { ...state, lines: [] });
  return (earlier, later) => compare(earlier && visible(earlier), visible(later), nameOf);
}
