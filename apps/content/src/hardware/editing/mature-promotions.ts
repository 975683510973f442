import { errorCode } from '@countersign/contracts';
import type { Db } from '@countersign/database';
import { lockStructure } from '../assemblies/bom-lines.view';
import { findImmaturities } from '../change-orders/maturity.view';
import type { ComponentState } from '../components/component';
import { rulesOf } from '../library-rules/library-rules.view';
import { lastBaselinesOf } from '../releases/release.view';
import { snapshotsBelow } from '../releases/snapshot.view';

const REFUSALS = {
  PART_NOT_MATURE: errorCode('PART_NOT_MATURE', 409, 'An assembly would be promoted ahead of its parts.'),
  PART_IN_USE: errorCode('PART_IN_USE', 409, 'A part that a released assembly uses would become obsolete.'),
};

/** `requireMatureParts` also binds what leaves Design without a change order. Call it once the baselines are fixed. */
export async function assertPromotionsMature(
  db: Db,
  promoted: ComponentState[],
  seesBoms: boolean,
): Promise<void> {
  const libraryId = promoted[0]?.libraryId;
  if (!libraryId || !(await rulesOf(db, libraryId)).policy.requireMatureParts) return;
  await lockStructure(db, libraryId);
  const roots = await lastBaselinesOf(
    db,
    promoted.map(({ id }) => id),
  );
  const snapshots = await snapshotsBelow(db, [...roots.values()]);
  const obsoletedIds = promoted.filter(({ phase }) => phase === 'Obsolete').map(({ id }) => id);
  const [first] = await findImmaturities(db, { roots, snapshots }, obsoletedIds, seesBoms);
  if (first)
    throw REFUSALS[first.code](
      `${first.cpn} cannot be in ${first.phase} while ${first.cause}, as this library has requireMatureParts on.`,
    );
}
