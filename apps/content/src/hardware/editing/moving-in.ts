import type { CommandContext } from '@countersign/cqrs';
import { rulesOf } from '../library-rules/library-rules.view';
import { statusNamed } from '../statuses/status';
import { statusesOf } from '../statuses/status.view';

/**
 * A part that is moved in past Design is released without a review. That needs the permission with which one could
 * switch directPromotion on, unless it is on already.
 */
export async function requireMovingIn(context: CommandContext, leavesDesign: boolean): Promise<void> {
  context.require('components.revision.create');
  if (leavesDesign && !(await rulesOf(context.db, context.libraryId)).features.directPromotion)
    context.require('library.features.manage');
}

/** Stating a revision is moving a part in from another system. Says whether a request does, and refuses it if it may not. */
export async function checkMovingIn(
  { revision, status }: { revision?: string; status?: string },
  context: CommandContext,
): Promise<boolean> {
  if (!revision) return false;
  const statuses = await statusesOf(context.db, [context.libraryId]);
  await requireMovingIn(context, statusNamed(statuses, status ?? 'Design', 'status').phase !== 'Design');
  return true;
}
