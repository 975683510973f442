import {
  type BomLine,
  type ComponentUse,
  type LineAnchor,
  notFound,
  type ReleaseChoice,
} from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { linesAbove, linesBelow, linesBy, unitsOf } from '../assemblies/bom-lines.view';
import { type Link, whereUsed } from '../assemblies/structure';
import { latestVersions } from '../components/component.store';
import { findRelease, lastBaselinesOf } from './release.view';
import { fixedPartsById, snapshotLinesAbove, snapshotLinesBelow, snapshotLinesBy } from './snapshot.view';

type AnchoredLine = BomLine & LineAnchor;

/** A multi-level BOM. Its top is a snapshot, or else a working copy. */
export interface Structure {
  top: string;
  links: Link[];
}

const snapshotIdsOf = (lines: AnchoredLine[]): string[] =>
  lines.flatMap(({ snapshotId }) => snapshotId ?? []);

async function withParts(db: Db, lines: AnchoredLine[]): Promise<Link[]> {
  const fixed = await fixedPartsById(db, snapshotIdsOf(lines));
  const units = await unitsOf(
    db,
    lines.flatMap((line) => (line.snapshotId ? [] : line.componentId)),
  );
  return lines.map((line) => ({
    ...line,
    part: line.snapshotId ? fixed.get(line.snapshotId) : { unit: units.get(line.componentId) },
  }));
}

/** Of some working lines, those that the released view shows: a never released assembly's, to each part's last release. */
async function unreleasedAmong(db: Db, lines: BomLine[]): Promise<AnchoredLine[]> {
  const last = await lastBaselinesOf(
    db,
    lines.flatMap(({ assemblyId, componentId }) => [assemblyId, componentId]),
  );
  return lines
    .filter(({ assemblyId }) => !last.has(assemblyId))
    .map((line) => ({ ...line, snapshotId: last.get(line.componentId) }));
}

/** Everything below a snapshot. */
export async function baselineStructure(db: Db, snapshotId: string): Promise<Structure> {
  return { top: snapshotId, links: await withParts(db, await snapshotLinesBelow(db, [snapshotId])) };
}

/** The BOM of the chosen release; without a choice, the BOM in the caller's view. */
export async function structureOf(choice: ReleaseChoice, context: QueryContext): Promise<Structure> {
  const { db, libraryId } = context;
  const { id } = choice;
  if (choice.revision ?? choice.version)
    return baselineStructure(db, (await findRelease(db, choice)).snapshotId);
  if (!(await latestVersions(db, [libraryId], [id])).get(id)) throw notFound('component', id);
  if (context.viewIn(libraryId) === 'working')
    return { top: id, links: await withParts(db, await linesBelow(db, [id])) };

  // The working lines are read first, so that a release in between is seen as a release.
  const working = await unreleasedAmong(db, await linesBelow(db, [id]));
  const last = (await lastBaselinesOf(db, [id])).get(id);
  if (last) return baselineStructure(db, last);
  const fixed = await snapshotLinesBelow(db, snapshotIdsOf(working));
  return { top: id, links: await withParts(db, [...working, ...fixed]) };
}

/** Leaves out what belongs to a snapshot that is not the last release of a living assembly. */
async function ofLastReleases<Use extends { assemblyId: string } & LineAnchor>(
  { db, libraryIds }: QueryContext,
  uses: Use[],
): Promise<Use[]> {
  const ids = uses.map(({ assemblyId }) => assemblyId);
  const [last, living] = [await lastBaselinesOf(db, ids), await latestVersions(db, libraryIds, ids)];
  return uses.filter(
    ({ assemblyId, assemblySnapshotId }) =>
      living.get(assemblyId) && assemblySnapshotId === last.get(assemblyId),
  );
}

/** The lines that name these components in the released view. */
export async function releasedUsesOf(context: QueryContext, ids: string[]): Promise<AnchoredLine[]> {
  if (ids.length === 0) return [];
  const working = [...(await linesBy(context.db, 'componentId', ids)).values()].flat();
  return ofLastReleases(context, [...working, ...(await snapshotLinesBy(context.db, 'componentId', ids))]);
}

/** The assemblies above a component, in the caller's view. The released view follows baselines. */
export async function assembliesAbove(id: string, context: QueryContext): Promise<ComponentUse[]> {
  const { db, libraryId } = context;
  if (context.viewIn(libraryId) === 'working')
    return whereUsed(id, await withParts(db, await linesAbove(db, [id])));

  const fixed = await snapshotLinesAbove(db, snapshotIdsOf(await snapshotLinesBy(db, 'componentId', [id])));
  const working = await linesAbove(db, [...new Set([id, ...fixed.map(({ assemblyId }) => assemblyId)])]);
  const links = await withParts(db, [...fixed, ...(await unreleasedAmong(db, working))]);
  const uses = await ofLastReleases(context, whereUsed(id, links));
  const used = await releasedUsesOf(
    context,
    uses.map(({ assemblyId }) => assemblyId),
  );
  const usedIds = new Set(used.map(({ componentId }) => componentId));
  return uses.map((use) => ({ ...use, isTopLevel: !usedIds.has(use.assemblyId) }));
}
