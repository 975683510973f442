import {
  type Category,
  type ComponentStatus,
  DeleteCategory,
  DeleteComponentStatus,
  GetDeletionWarnings,
  type Warning,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { categories, present as presentCategory } from '../categories/category.view';
import { orderProposing } from '../change-orders/reservations.view';
import type { ComponentRow } from '../components/component';
import { componentsById } from '../components/component.store';
import { present as presentStatus, statuses } from '../statuses/status.view';
import { assertNoComponentHas, stillInUse } from './in-use';
import { deletionWarnings } from './release-protection';

/** What stands in the way of a deletion. A category or status goes only once no component or change order needs it. */
export class DeletionHandlers {
  @Handles(GetDeletionWarnings)
  async warnings({ id }: GetDeletionWarnings, context: QueryContext): Promise<Warning[]> {
    return deletionWarnings((await componentsById(context.db, [id])).get(id) as ComponentRow, context);
  }

  @Handles(DeleteCategory)
  async deleteCategory({ id }: DeleteCategory, context: CommandContext): Promise<Category> {
    await assertNoComponentHas(context, 'category', id);
    return presentCategory(await context.events.change(categories, id, () => [{ type: 'CategoryDeleted' }]));
  }

  @Handles(DeleteComponentStatus)
  async deleteStatus({ id }: DeleteComponentStatus, context: CommandContext): Promise<ComponentStatus> {
    // Orders first: a release moves the status from an order to its components.
    const con = await orderProposing(context.db, id);
    if (con) throw stillInUse(`${con} proposes this status, and is under way.`);
    await assertNoComponentHas(context, 'status', id);
    return presentStatus(await context.events.change(statuses, id, () => [{ type: 'StatusDeleted' }]));
  }
}
