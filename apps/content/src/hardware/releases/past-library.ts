import { anyId, type Db } from '@countersign/database';
import { type Aggregate, type DomainEvent, EventTable, replay } from '@countersign/event-store';
import { BUILT_IN_CATEGORY, type CategoryState } from '../categories/category';
import { categories, present as presentCategory } from '../categories/category.view';
import { type ComponentState, initialState, isJustReleased } from '../components/component';
import { components } from '../components/component.view';
import { BUILT_IN_STATUSES, type StatusState } from '../statuses/status';
import { statuses } from '../statuses/status.view';
import { type BaselinePlan, planBaselines, type Releasing } from './baseline';
import { baselinesIn, loadWithParts, snapshotsWithParts } from './fix-baselines';
import { BaselineIndex } from './release.view';
import type { Snapshot } from './snapshot';

/** Each state of a stream, with the position in the log at which it began. */
type Timeline<State> = { position: number; state: State }[];
type Timelines<State> = Map<string, Timeline<State>>;

async function timelinesOf<State, Event extends DomainEvent>(
  db: Db,
  aggregate: Aggregate<State, Event>,
  ids: string[],
): Promise<Timelines<State>> {
  const histories = await replay(db, aggregate, [...new Set(ids)]);
  const logged = await db
    .selectFrom(EventTable)
    .select(['streamId', 'position'])
    .where('streamId', '=', anyId(histories.map(({ id }) => id)))
    .orderBy('version')
    .execute();
  const positions = Map.groupBy(logged, ({ streamId }) => streamId);
  return new Map(
    histories.map(({ id, steps }) => [
      id,
      steps.map(({ state }, index) => ({ state, position: positions.get(id)?.[index]?.position as number })),
    ]),
  );
}

const stateAt = <State>(timeline: Timeline<State> | undefined, position: number): State | undefined =>
  (timeline?.findLast((entry) => entry.position <= position) ?? timeline?.[0])?.state;

function partsEverIn(timeline: Timeline<ComponentState>): string[] {
  const boms = new Set(timeline.map(({ state }) => state.lines));
  return [...boms].flat().map(({ componentId }) => componentId);
}

/** The position in the log of each order's latest submission. */
export async function submissionsOf(db: Db, changeOrderIds: string[]): Promise<Map<string, number>> {
  const rows = await db
    .selectFrom(EventTable)
    .select(['streamId', 'position'])
    .where('streamId', '=', anyId(changeOrderIds))
    .where('type', '=', 'ChangeOrderSubmitted')
    .orderBy('version')
    .execute();
  return new Map(rows.map(({ streamId, position }) => [streamId, position]));
}

/** Some components, and every part that they ever had, at any position in the log. */
export class PastLibrary {
  private constructor(
    private readonly components: Timelines<ComponentState>,
    private readonly categories: Timelines<CategoryState>,
    private readonly statuses: Timelines<StatusState>,
    private readonly index: BaselineIndex,
    private readonly snapshots: Map<string, Snapshot>,
  ) {}

  static async load(db: Db, ids: string[]): Promise<PastLibrary> {
    const timelines = await loadWithParts(db, ids, (some) => timelinesOf(db, components, some), partsEverIn);
    const states = [...timelines.values()].flat().map(({ state }) => state);
    const index = await BaselineIndex.load(db, [...timelines.keys()]);
    const tops = new Set(ids);
    const earlier = states
      .filter((state) => tops.has(state.id) && isJustReleased(state))
      .flatMap(({ id, version }) => index.find(id, version) ?? []);
    return new PastLibrary(
      timelines,
      await timelinesOf(
        db,
        categories,
        states.map(({ categoryId }) => categoryId),
      ),
      await timelinesOf(
        db,
        statuses,
        states.map(({ statusId }) => statusId),
      ),
      index,
      await snapshotsWithParts(db, earlier),
    );
  }

  /** A component at a version, and the position at which it reached that. */
  versionOf(id: string, version: number): { position: number; state: ComponentState } {
    return this.components.get(id)?.[version - 1] ?? { position: 0, state: initialState };
  }

  /** The baselines that these releases would have got at that position. */
  plan(releasing: Releasing[], position: number): BaselinePlan {
    return planBaselines(releasing, {
      component: (id) => stateAt(this.components.get(id), position) as ComponentState,
      lastBaselineOf: ({ id, lastRelease }) => this.index.get(id, lastRelease?.version),
      snapshot: (id) => this.snapshots.get(id) as Snapshot,
      category: (id) => {
        const custom = stateAt(this.categories.get(id), position);
        return custom ? presentCategory(custom) : BUILT_IN_CATEGORY;
      },
      statusName: (id) =>
        (stateAt(this.statuses.get(id), position) ?? BUILT_IN_STATUSES.find((status) => status.id === id))
          ?.name ?? id,
    });
  }

  /** Lets later plans build on the releases of this one. */
  adopt(plan: BaselinePlan): void {
    this.index.add(baselinesIn(plan, true));
    for (const [id, snapshot] of plan.snapshots) this.snapshots.set(id, snapshot);
  }
}
