import { errorCode, type Warning } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, type Db } from '@countersign/database';
import { snapshotLinesHolding } from '../change-orders/assemblies-above';
import { ordersUnderWayFor } from '../change-orders/change-order.store';
import { warning } from '../change-orders/warnings';
import type { ComponentRow } from '../components/component';
import { rulesOf } from '../library-rules/library-rules.view';
import { BaselineTable, SnapshotTable } from '../releases/release.tables';

const releaseProtected = errorCode(
  'RELEASE_PROTECTED',
  409,
  'The library has protectReleased on, and the component was released or is part of a release.',
);

/** One release, of any age, whose baseline is one of these snapshots. */
async function releaseAmong(db: Db, snapshotIds: string[]): Promise<string | undefined> {
  const row = await db
    .selectFrom(BaselineTable, SnapshotTable)
    .innerJoin('snapshots', 'snapshots.id', 'snapshotId')
    .select('component')
    .where('snapshotId', '=', anyId(snapshotIds))
    .orderBy('componentId')
    .orderBy('baselines.version', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row && `${row.component.cpn} ${row.component.revision}`;
}

/** Why `protectReleased` keeps a component, as a code and a clause. */
async function reasonToKeep(
  { id, cpn, state }: ComponentRow,
  context: QueryContext,
): Promise<[code: string, reason: string] | undefined> {
  const { db } = context;
  if (state !== 'unreleased') return ['COMPONENT_RELEASED', `${cpn} has been released`];
  const lines = await snapshotLinesHolding(db, [id]);
  if (lines.length === 0) return undefined;
  const holders = new Set(lines.map(({ assemblySnapshotId }) => assemblySnapshotId));
  const release = await releaseAmong(db, [...holders]);
  if (release)
    return [
      'HELD_BY_RELEASE',
      `${cpn} is part of ${context.can('assemblies.read') ? `the release ${release}` : 'a release'}`,
    ];
  const orders = await ordersUnderWayFor(
    db,
    lines.map(({ assemblyId }) => assemblyId),
  );
  return orders.some(({ items }) => items.some(({ snapshotId = '' }) => holders.has(snapshotId)))
    ? ['HELD_BY_REVIEW', `${cpn} is part of what a change order under way will release`]
    : undefined;
}

export async function deletionWarnings(component: ComponentRow, context: QueryContext): Promise<Warning[]> {
  const [code, reason] = (await reasonToKeep(component, context)) ?? [];
  if (!code || (code === 'HELD_BY_REVIEW' && context.viewIn() === 'released')) return [];
  const { protectReleased } = (await rulesOf(context.db, component.libraryId)).policy;
  return [
    warning(code, `${reason}; make it obsolete instead of deleting it.`, {
      componentId: component.id,
      policy: 'protectReleased',
      isBlocking: protectReleased,
    }),
  ];
}

/** For a command that has locked the structure. */
export async function assertNotProtected(component: ComponentRow, context: QueryContext): Promise<void> {
  if (!(await rulesOf(context.db, component.libraryId)).policy.protectReleased) return;
  const [, reason] = (await reasonToKeep(component, context)) ?? [];
  if (reason)
    throw releaseProtected(`${reason}, and this library has protectReleased on; make it obsolete instead.`);
}
