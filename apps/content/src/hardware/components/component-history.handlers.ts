import {
  CompareComponentVersions,
  type Component,
  type ComponentAction,
  type ComponentHistoryEntry,
  DEFAULT_PAGE_SIZE,
  type FieldDifference,
  GetComponentAsOf,
  GetComponentHistory,
  invalid,
  type Page,
} from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { type AppliedEvent, replay } from '@countersign/event-store';
import type { ComponentEvent, ComponentState } from './component';
import { components, present } from './component.view';
import { comparerFor } from './versions';

type Steps = AppliedEvent<ComponentState, ComponentEvent>[];

const ACTIONS: Record<ComponentEvent['type'], ComponentAction> = {
  ComponentCreated: 'created',
  ComponentEdited: 'edited',
  ComponentRevised: 'revised',
  BomSet: 'bom_changed',
  ComponentReleased: 'released',
  ComponentDeleted: 'deleted',
};

const stepsOf = async (db: Db, id: string): Promise<Steps> =>
  (await replay(db, components, [id]))[0]?.steps ?? [];

function stateAt(steps: Steps, field: string, version: number | undefined): ComponentState {
  const latest = steps.at(-1)?.state as ComponentState;
  const state = version ? steps.find((step) => step.state.version === version)?.state : latest;
  if (!state) throw invalid(field, `must be from 1 to ${latest.version}, the latest version`);
  return state;
}

export class ComponentHistoryHandlers {
  @Handles(GetComponentHistory)
  async history(
    { id, limit = DEFAULT_PAGE_SIZE, cursor }: GetComponentHistory,
    context: QueryContext,
  ): Promise<Page<ComponentHistoryEntry>> {
    if (cursor && !/^\d{1,9}$/.test(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
    const steps = await stepsOf(context.db, id);
    const start = Number(cursor ?? 0);
    const shown = steps.slice(start, start + limit);
    const compared = steps.slice(Math.max(start - 1, 0), start + limit).map(({ state }) => state);
    const compare = await comparerFor(context, compared);
    return {
      items: shown.map(({ event, state, actorId, occurredAt }, index) => ({
        action: ACTIONS[event.type],
        version: state.version,
        revision: state.revision,
        differences: compare(steps[start + index - 1]?.state, state),
        changeOrderId: event.type === 'ComponentReleased' ? event.changeOrderId : null,
        actorId,
        occurredAt,
      })),
      cursors: shown.map(({ version }) => String(version)),
      total: steps.length,
      nextCursor: start + limit < steps.length ? String(start + limit) : null,
    };
  }

  @Handles(GetComponentAsOf)
  async asOf({ id, at, version }: GetComponentAsOf, { db }: QueryContext): Promise<Component | null> {
    if (Boolean(at) === Boolean(version)) throw invalid('at', 'or version must be given, but not both');
    const steps = await stepsOf(db, id);
    const state = at
      ? steps.findLast(({ occurredAt }) => occurredAt <= at)?.state
      : stateAt(steps, 'version', version);
    return state && !state.isDeleted ? present(db, state) : null;
  }

  @Handles(CompareComponentVersions)
  async compare(
    { id, from, to }: CompareComponentVersions,
    context: QueryContext,
  ): Promise<FieldDifference[]> {
    const steps = await stepsOf(context.db, id);
    const [earlier, later] = [stateAt(steps, 'from', from), stateAt(steps, 'to', to)];
    return (await comparerFor(context, [earlier, later]))(earlier, later);
  }
}
