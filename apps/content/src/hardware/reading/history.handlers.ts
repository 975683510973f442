import {
  type Anchor,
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
import {
  asReleased,
  type ComponentEvent,
  type ComponentState,
  isJustReleased,
} from '../components/component';
import { present } from '../components/component.view';
import { comparerFor, seenHistories, type Step } from '../components/versions';
import { findRelease } from '../releases/release.view';
import type { FixedComponent } from '../releases/snapshot';
import { fixedComponentsById, presentSnapshot } from '../releases/snapshot.view';

const ACTIONS: Record<ComponentEvent['type'], ComponentAction> = {
  ComponentCreated: 'created',
  ComponentEdited: 'edited',
  ComponentRevised: 'revised',
  BomSet: 'bom_changed',
  ComponentReleased: 'released',
  ChangesDiscarded: 'changes_discarded',
  ComponentDeleted: 'deleted',
};

const stepsOf = async (id: string, context: QueryContext): Promise<Step[]> =>
  (await seenHistories(context, [id])).get(id) ?? [];

function stepAt(steps: Step[], field: string, version: number | undefined): Step {
  const latest = steps.at(-1) as Step;
  const step = version ? steps.find(({ state }) => state.version === version) : latest;
  if (step) return step;
  throw (version as number) > latest.state.version
    ? invalid(field, `must be from 1 to ${latest.state.version}, the latest version`)
    : invalid(field, 'must be the version of a release, in the released view');
}

async function readRelease({ id, lastRelease }: ComponentState, { db }: QueryContext): Promise<Component> {
  const { snapshotId } = await findRelease(db, { id, version: lastRelease?.version });
  const components = await fixedComponentsById(db, [snapshotId]);
  return presentSnapshot(components.get(snapshotId) as FixedComponent, { snapshotId });
}

export class ComponentHistoryHandlers {
  @Handles(GetComponentHistory)
  async history(
    { id, limit = DEFAULT_PAGE_SIZE, cursor }: GetComponentHistory,
    context: QueryContext,
  ): Promise<Page<ComponentHistoryEntry>> {
    if (cursor && !/^\d{1,9}$/.test(cursor)) throw invalid('cursor', 'must be one that an earlier page gave');
    const steps = await stepsOf(id, context);
    const start = Number(cursor ?? 0);
    const shown = steps.slice(start, start + limit);
    const compared = steps.slice(Math.max(start - 1, 0), start + limit).map(({ state }) => state);
    const compare = await comparerFor(context, compared);
    const showsReleases = context.viewIn(context.libraryId) === 'released';
    return {
      items: shown.map(({ event, state, actorId, occurredAt }, index) => ({
        action: showsReleases && isJustReleased(state) ? 'released' : ACTIONS[event.type],
        version: state.version,
        revision: state.revision,
        differences: compare(steps[start + index - 1]?.state, state),
        changeOrderId: event.type === 'ComponentReleased' ? event.changeOrderId : null,
        actorId,
        occurredAt,
      })),
      cursors: shown.map((_, index) => String(start + index + 1)),
      total: steps.length,
      nextCursor: start + limit < steps.length ? String(start + limit) : null,
    };
  }

  @Handles(GetComponentAsOf)
  async asOf(
    { id, at, version }: GetComponentAsOf,
    context: QueryContext,
  ): Promise<(Component & Anchor) | null> {
    if (Boolean(at) === Boolean(version)) throw invalid('at', 'or version must be given, but not both');
    const steps = await stepsOf(id, context);
    const step = at
      ? steps.findLast(({ occurredAt }) => occurredAt <= at)
      : stepAt(steps, 'version', version);
    if (!step || step.state.isDeleted) return null;
    const { state, occurredAt } = step;
    const isRelease = at ? state.state === 'released' : isJustReleased(state);
    return isRelease
      ? readRelease(state, context)
      : { ...(await present(context.db, state)), at: at ?? occurredAt };
  }

  @Handles(CompareComponentVersions)
  async compare(
    { id, from, to }: CompareComponentVersions,
    context: QueryContext,
  ): Promise<FieldDifference[]> {
    const steps = await stepsOf(id, context);
    // A release's version names what was released, which after a DCO or an obsoletion need not be the working copy.
    const named = (state: ComponentState): ComponentState =>
      isJustReleased(state) ? asReleased(state) : state;
    const [first, last] = [stepAt(steps, 'from', from).state, stepAt(steps, 'to', to).state];
    const [earlier, later] = [named(first), to ? named(last) : last];
    return (await comparerFor(context, [earlier, later]))(earlier, later);
  }
}
