import type { Category } from '@countersign/contracts';
import { asReleased, type ComponentState } from '../components/component';
import { DEFINING_FIELDS, isSameContent } from '../components/content';
import { type Snapshot, snapshotIdOf, type SnapshotLine } from './snapshot';

/** A component just before and just after its release. */
export interface Releasing {
  before: ComponentState;
  after: ComponentState;
}

/** A library at the moment at which baselines are fixed. */
export interface LibraryFacts {
  component(id: string): ComponentState;
  /** The snapshot of a component's last release. */
  lastBaselineOf(component: ComponentState): string;
  /** Asked only for the last release of what `keepsStructure`, and for its direct parts. */
  snapshot(id: string): Snapshot;
  category(id: string): Category;
  statusName(id: string): string;
}

export interface BaselinePlan {
  /** The snapshot of each component that is being released. */
  roots: Map<string, string>;
  /** Those that the plan made, parts first. Some may be stored already. */
  snapshots: Map<string, Snapshot>;
  /** Parts that have a newer release than an assembly keeps, because its revision stays the same. */
  leftBehind: { assemblyId: string; componentId: string }[];
}

/** One revision has one structure, and a release that takes no edit of the BOM takes no new part either. */
export const keepsStructure = ({ before, after }: Releasing): boolean =>
  before.lastRelease !== null &&
  (after.lastRelease?.scope !== 'everything' || after.revision === asReleased(before).revision);

/** A part can stand in for the one that an earlier release held if only its documents or its status differ. */
const canStandIn = (part: ComponentState, held: Snapshot): boolean =>
  part.revision === held.revision &&
  isSameContent(part, held, DEFINING_FIELDS) &&
  (held.state === 'released' || !held.isAssembly);

class Planner {
  readonly plan: BaselinePlan = { roots: new Map(), snapshots: new Map(), leftBehind: [] };
  private readonly releasing: Map<string, Releasing>;
  private readonly snapshotIds = new Map<string, string>();

  constructor(
    releasing: Releasing[],
    private readonly library: LibraryFacts,
  ) {
    this.releasing = new Map(releasing.map((each) => [each.after.id, each]));
  }

  /** Depth first, on a stack of its own, since a BOM can be deeper than the call stack. */
  run(): BaselinePlan {
    const opened = new Map<string, Map<string, string>>();
    const pending = [...this.releasing.keys()];
    for (let id = pending.pop(); id; id = pending.pop()) {
      if (this.snapshotIds.has(id)) continue;
      const component = this.asItEnters(id);
      const kept = opened.get(id);
      if (component.lastRelease && !this.releasing.has(id)) {
        this.snapshotIds.set(id, this.library.lastBaselineOf(component));
      } else if (kept) {
        this.takeSnapshot(component, kept);
      } else {
        const keeping = this.partsKeptBy(id);
        opened.set(id, keeping);
        pending.push(id);
        for (const { componentId } of component.lines)
          if (!keeping.has(componentId) && !opened.has(componentId)) pending.push(componentId);
      }
    }
    return this.plan;
  }

  /** As this release makes it; otherwise as last released; otherwise its working copy. */
  private asItEnters(id: string): ComponentState {
    return asReleased(this.releasing.get(id)?.after ?? this.library.component(id));
  }

  /** The direct parts that stay as the assembly's last release held them, with their snapshots. */
  private partsKeptBy(assemblyId: string): Map<string, string> {
    const release = this.releasing.get(assemblyId);
    const kept = new Map<string, string>();
    if (!release || !keepsStructure(release)) return kept;

    const takesOtherReleases = release.after.lastRelease?.scope === 'everything';
    const { lines } = this.library.snapshot(this.library.lastBaselineOf(release.before));
    for (const [componentId, snapshotId] of new Map(
      lines.map((line) => [line.componentId, line.snapshotId]),
    )) {
      const [part, held] = [this.asItEnters(componentId), this.library.snapshot(snapshotId)];
      const isNewer = part.lastRelease !== null && part.version > held.version;
      if (isNewer && (takesOtherReleases || this.releasing.has(componentId)) && canStandIn(part, held))
        continue;
      kept.set(componentId, snapshotId);
      if (isNewer) this.plan.leftBehind.push({ assemblyId, componentId });
    }
    return kept;
  }

  private takeSnapshot(component: ComponentState, kept: Map<string, string>): void {
    const { lastRelease, releasedRevisions, ...content } = component;
    const snapshot: Snapshot = {
      ...content,
      category: this.library.category(content.categoryId),
      status: this.library.statusName(content.statusId),
      lines: content.lines.map((line): SnapshotLine => {
        const snapshotId = kept.get(line.componentId) ?? this.snapshotIds.get(line.componentId);
        if (!snapshotId) throw new Error(`The baseline of ${content.cpn} would contain itself.`);
        return { ...line, snapshotId };
      }),
    };
    const id = snapshotIdOf(snapshot);
    this.snapshotIds.set(content.id, id);
    this.plan.snapshots.set(id, snapshot);
    if (this.releasing.has(content.id)) this.plan.roots.set(content.id, id);
  }
}

/** Fixes the exact content of every part, at every level, of the components that are released together. */
export const planBaselines = (releasing: Releasing[], library: LibraryFacts): BaselinePlan =>
  new Planner(releasing, library).run();
