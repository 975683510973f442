import { type BomLinePlan, errorCode, notFound } from '@countersign/contracts';
import type { CommandContext, QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { setLines } from '../assemblies/bom';
import { assemblyUsing, linesAbove, lockStructure, unitsOf } from '../assemblies/bom-lines.view';
import { findCycle } from '../assemblies/structure';
import type { ComponentState } from '../components/component';
import { componentsById, latestVersions } from '../components/component.store';
import { rulesOf } from '../library-rules/library-rules.view';
import { changeComponents } from './change-components';
import { stillInUse } from './in-use';

const bomCycle = errorCode('BOM_CYCLE', 409, 'An assembly would contain itself.');

async function assertAllInLibrary(db: Db, libraryId: string, ids: string[]): Promise<void> {
  const versions = await latestVersions(db, [libraryId], ids);
  const missing = ids.find((id) => !versions.get(id));
  if (missing) throw notFound('component', missing);
}

/** A new cycle passes through a changed assembly, so all of it lies above that assembly. */
export async function assertNoCycle(context: QueryContext, assemblyIds: string[]): Promise<void> {
  const { db } = context;
  const cycle = findCycle(await linesAbove(db, assemblyIds));
  if (!cycle) return;
  if (context.viewIn() === 'released') throw bomCycle('An assembly cannot contain itself, at any level.');
  const members = await componentsById(db, cycle);
  throw bomCycle(
    `An assembly cannot contain itself: ${cycle.map((id) => members.get(id)?.cpn).join(' > ')}.`,
  );
}

/**
 * Replaces the BOMs of any number of assemblies, given by id. One that stays the same keeps its version.
 * The lines must already fit the fields of `BomLinePlan`, and the caller answers for the permission.
 */
export async function setBoms(
  context: CommandContext,
  boms: Map<string, BomLinePlan[]>,
): Promise<ComponentState[]> {
  const { events, db, libraryId } = context;
  const ids = [...boms.keys()];
  await events.lock(ids);
  // Two edits of different streams can together close a cycle, or use a part while it is deleted.
  await lockStructure(db, libraryId);
  const partIds = [...boms.values()].flat().map(({ componentId }) => componentId);
  await assertAllInLibrary(db, libraryId, [...new Set([...ids, ...partIds])]);

  const { features } = await rulesOf(db, libraryId);
  const units = await unitsOf(db, partIds);
  const assemblies = await changeComponents(events, ids, (assembly) =>
    setLines(assembly, boms.get(assembly.id) ?? [], features, units),
  );
  await assertNoCycle(context, ids);
  return assemblies;
}

export async function assertInNoBom(
  { id, libraryId, cpn }: ComponentState,
  context: QueryContext,
): Promise<void> {
  const { db } = context;
  await lockStructure(db, libraryId);
  const assembly = await assemblyUsing(db, id);
  if (!assembly) return;
  const bom = context.viewIn() === 'working' ? `the BOM of ${assembly.cpn}` : 'a BOM';
  throw stillInUse(`${cpn} is in ${bom}; take it out of every BOM first.`);
}
