import {
  type Category,
  type ComponentStatus,
  DeleteCategory,
  DeleteComponentStatus,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { categories, present as presentCategory } from '../categories/category.view';
import { orderProposing } from '../change-orders/reservations.view';
import { present as presentStatus, statuses } from '../statuses/status.view';
import { assertNoComponentHas, stillInUse } from './in-use';

/** A category or status can be deleted only once no component or change order needs it. */
export class DeletionHandlers {
  @Handles(DeleteCategory)
  async deleteCategory({ id }: DeleteCategory, { events, db, libraryId }: CommandContext): Promise<Category> {
    await assertNoComponentHas(db, libraryId, 'category', id);
    return presentCategory(await events.change(categories, id, () => [{ type: 'CategoryDeleted' }]));
  }

  @Handles(DeleteComponentStatus)
  async deleteStatus(
    { id }: DeleteComponentStatus,
    { events, db, libraryId }: CommandContext,
  ): Promise<ComponentStatus> {
    // Orders first: a release moves the status from an order to its components.
    const con = await orderProposing(db, id);
    if (con) throw stillInUse(`${con} proposes this status, and is under way.`);
    await assertNoComponentHas(db, libraryId, 'status', id);
    return presentStatus(await events.change(statuses, id, () => [{ type: 'StatusDeleted' }]));
  }
}
