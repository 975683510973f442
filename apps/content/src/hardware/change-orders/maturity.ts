import { LIFECYCLE_PHASES, type LifecyclePhase } from '@countersign/contracts';
import type { ComponentRow } from '../components/component';
import type { Snapshot, Snapshots } from '../releases/snapshot';

export interface MaturityFacts {
  /** The snapshot of each component that is being released, and all that are below those. */
  roots: ReadonlyMap<string, string>;
  snapshots: Snapshots;
  /** Their parts, as they are now. */
  present: ReadonlyMap<string, ComponentRow>;
  /** For each component that becomes obsolete, the assemblies whose last release has it fitted, at any level. */
  users: ReadonlyMap<string, ComponentRow[]>;
  /** Whether the caller may learn what is in which BOM. */
  seesBoms: boolean;
}

/** Why a component should not enter a phase. */
export interface Immaturity {
  code: 'PART_NOT_MATURE' | 'PART_IN_USE';
  componentId: string;
  cpn: string;
  phase: LifecyclePhase;
  cause: string;
}

type Condition = LifecyclePhase | 'deleted';

const rank = (condition: Condition): number =>
  condition === 'Obsolete' || condition === 'deleted' ? -1 : LIFECYCLE_PHASES.indexOf(condition);

/** A revision can move on to another phase. A later revision's phase says nothing of it, unless the part is at its end. */
function conditionOf(held: Snapshot, now: ComponentRow): Condition {
  if (now.isDeleted) return 'deleted';
  const isSameRevision = held.state === 'released' && held.revision === now.revision;
  return isSameRevision || now.phase === 'Obsolete' ? now.phase : held.phase;
}

/** A subassembly that several components share is walked once, so its parts are listed for the first of them. */
function immatureParts({ roots, snapshots, present, seesBoms }: MaturityFacts): Immaturity[] {
  const read = (id: string): Snapshot => snapshots.get(id) as Snapshot;
  const afterwards = (id: string): ComponentRow =>
    snapshots.get(roots.get(id) ?? '') ?? (present.get(id) as ComponentRow);
  const walked = new Set([...roots.values()].map((id) => `${read(id).phase} ${id}`));

  return [...roots].flatMap(([componentId, root]) => {
    const { cpn, phase } = read(root);
    const causes = new Set<string>();
    const assemblies = [read(root)];
    for (const { lines } of assemblies)
      for (const { snapshotId } of lines.filter(({ doNotPopulate }) => !doNotPopulate)) {
        const held = read(snapshotId);
        const now = afterwards(held.id);
        const condition = conditionOf(held, now);
        const part = condition === now.phase || now.isDeleted ? held.cpn : `${held.cpn} ${held.revision}`;
        if (rank(condition) < rank(phase))
          causes.add(`${seesBoms ? `its part ${part}` : 'one of its parts'} is ${condition}`);
        if (!walked.has(`${phase} ${snapshotId}`)) assemblies.push(held);
        walked.add(`${phase} ${snapshotId}`);
      }
    return [...causes].map((cause): Immaturity => ({
      code: 'PART_NOT_MATURE',
      componentId,
      cpn,
      phase,
      cause,
    }));
  });
}

/** An assembly that is released along with the part is judged by its new baseline instead. */
function partsInUse({ roots, snapshots, users, seesBoms }: MaturityFacts): Immaturity[] {
  return [...users].flatMap(([componentId, assemblies]): Immaturity[] => {
    const [first, ...others] = assemblies.filter(({ id, phase }) => phase !== 'Obsolete' && !roots.has(id));
    if (!first) return [];
    const { cpn, phase } = snapshots.get(roots.get(componentId) as string) as Snapshot;
    const more = others.length > 0 ? `, as ${others.length > 1 ? 'do' : 'does'} ${others.length} more` : '';
    const cause = seesBoms
      ? `the last release of ${first.cpn} uses it${more}`
      : 'a released assembly uses it';
    return [{ code: 'PART_IN_USE', componentId, cpn, phase, cause }];
  });
}

/** All that `requireMatureParts` refuses. */
export const immaturitiesIn = (facts: MaturityFacts): Immaturity[] => [
  ...immatureParts(facts),
  ...partsInUse(facts),
];
