import type { BomLine, ImpactedAssembly } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { linesAbove } from '../assemblies/bom-lines.view';
import { componentsById } from '../components/component.store';
import { lastBaselinesOf } from '../releases/release.view';
import { releasedUsesOf } from '../releases/seen-structure';
import { snapshotLinesAbove, snapshotLinesBy, type StoredLine } from '../releases/snapshot.view';

/** A BOM line, as a step up from a component or snapshot to another. It `reaches` an assembly unless that is a past one. */
export type StepUp = Pick<BomLine, 'componentId' | 'doNotPopulate'> & {
  from: string;
  to: string;
  reaches?: string;
};

type Reached = Pick<ImpactedAssembly, 'assemblyId' | 'level' | 'throughIds'>;

/** The assemblies that steps lead to from some components, nearest first. */
export function climb(ids: string[], stepsFrom: ReadonlyMap<string, StepUp[]>): Reached[] {
  const levels = new Map(ids.map((id) => [id, 0]));
  const reached = new Map<string, { level: number; through: Set<string> }>();
  for (const [from, level] of levels)
    for (const { to, reaches, componentId } of stepsFrom.get(from) ?? []) {
      if (!levels.has(to)) levels.set(to, level + 1);
      if (!reaches) continue;
      if (!levels.has(reaches)) levels.set(reaches, level + 1);
      const assembly = reached.get(reaches) ?? { level: level + 1, through: new Set<string>() };
      reached.set(reaches, assembly);
      assembly.through.add(componentId);
    }
  return [...reached].map(([assemblyId, { level, through }]) => ({
    assemblyId,
    level,
    throughIds: [...through],
  }));
}

/** The lines of all stored snapshots that hold any of these components, at any level. */
export async function snapshotLinesHolding(db: Db, ids: string[]): Promise<StoredLine[]> {
  const direct = ids.length > 0 ? await snapshotLinesBy(db, 'componentId', ids) : [];
  return direct.length > 0 ? snapshotLinesAbove(db, [...new Set(direct.map((line) => line.snapshotId))]) : [];
}

/** The steps from some components up to the last releases that hold them. */
export async function releasedStepsAbove(db: Db, ids: string[]): Promise<StepUp[]> {
  const lines = await snapshotLinesHolding(db, ids);
  if (lines.length === 0) return [];
  const assemblyIds = [...new Set(lines.map(({ assemblyId }) => assemblyId))];
  const [last, assemblies] = [await lastBaselinesOf(db, assemblyIds), await componentsById(db, assemblyIds)];
  const starts = new Set(ids);
  return lines.map(({ componentId, snapshotId, assemblyId, assemblySnapshotId, doNotPopulate }) => {
    const isCurrent = last.get(assemblyId) === assemblySnapshotId && !assemblies.get(assemblyId)?.isDeleted;
    return {
      componentId,
      doNotPopulate,
      from: starts.has(componentId) ? componentId : snapshotId,
      to: assemblySnapshotId,
      reaches: isCurrent ? assemblyId : undefined,
    };
  });
}

/** In the released view, only an assembly that was never released shows its working lines. */
async function workingStepsAbove(ids: string[], context: QueryContext): Promise<StepUp[]> {
  const lines = await linesAbove(context.db, ids);
  const hidden = await lastBaselinesOf(
    context.db,
    context.viewIn() === 'released' ? lines.map(({ assemblyId }) => assemblyId) : [],
  );
  return lines
    .filter(({ assemblyId }) => !hidden.has(assemblyId))
    .map((line) => ({ ...line, from: line.componentId, to: line.assemblyId, reaches: line.assemblyId }));
}

/** The assemblies that hold any of these components at any level, in their working copy or in their last release. */
export async function impactOf(ids: string[], context: QueryContext): Promise<ImpactedAssembly[]> {
  const released = await releasedStepsAbove(context.db, ids);
  const holders = released.flatMap(({ reaches }) => reaches ?? []);
  const working = await workingStepsAbove([...new Set([...ids, ...holders])], context);
  const reached = climb(
    ids,
    Map.groupBy([...working, ...released], ({ from }) => from),
  );
  const usesInReleases = await releasedUsesOf(
    context,
    reached.map(({ assemblyId }) => assemblyId),
  );
  const used = new Set([...working, ...usesInReleases].map(({ componentId }) => componentId));
  const items = new Set(ids);
  return reached.map((assembly) => ({
    ...assembly,
    isTopLevel: !used.has(assembly.assemblyId),
    isItem: items.has(assembly.assemblyId),
  }));
}
