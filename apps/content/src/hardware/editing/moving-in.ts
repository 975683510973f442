import type { Category, ComponentStatus } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { categoriesOf } from '../categories/category.view';
import { seesWorkingBoms } from '../change-orders/maturity.view';
import { edit } from '../components/editing';
import { rulesOf } from '../library-rules/library-rules.view';
import { statusNamed } from '../statuses/status';
import { statusesOf } from '../statuses/status.view';
import { changeComponents } from './change-components';

/** Where a part stands in the system that it comes from. */
export interface RevisionAndStatus {
  revision: string;
  status: ComponentStatus;
}

/**
 * A part that is moved in past Design is released without a review. That needs the permission with which one could
 * switch directPromotion on, unless it is on already.
 */
async function requireMovingIn(context: CommandContext, leavesDesign: boolean): Promise<void> {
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

/** Moves components in together, by id, so that each assembly's baseline holds its parts as they are released. */
export async function moveIn(wanted: Map<string, RevisionAndStatus>, context: CommandContext): Promise<void> {
  if (wanted.size === 0) return;
  const { events, db, libraryId } = context;
  await requireMovingIn(
    context,
    wanted.values().some(({ status }) => status.phase !== 'Design'),
  );
  const { features } = await rulesOf(db, libraryId);
  const categories = await categoriesOf(db, libraryId);
  await changeComponents(
    events,
    [...wanted.keys()],
    (component) => {
      const { revision, status } = wanted.get(component.id) as RevisionAndStatus;
      const category = categories.find(({ id }) => id === component.categoryId) as Category;
      return edit(component, { revision }, { category, status, features, mayMoveIn: true });
    },
    seesWorkingBoms(context),
  );
}
