import {
  type ComponentStatus,
  CreateComponentStatus,
  DeleteComponentStatus,
  ListComponentStatuses,
  UpdateComponentStatus,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { orderProposing } from '../change-orders/reservations';
import { assertNoComponentHas, stillInUse } from '../components/usage';
import { create, edit } from './status';
import { present, statuses, statusesOf } from './status.view';

export class StatusHandlers {
  @Handles(CreateComponentStatus)
  async create(
    { phase, ...details }: CreateComponentStatus,
    { events, tenant }: CommandContext,
  ): Promise<ComponentStatus> {
    return present(await events.start(statuses, tenant, create(phase, details)));
  }

  @Handles(UpdateComponentStatus)
  async update(
    { id, ...wanted }: UpdateComponentStatus,
    { events }: CommandContext,
  ): Promise<ComponentStatus> {
    return present(await events.change(statuses, id, (status) => edit(status, wanted)));
  }

  @Handles(DeleteComponentStatus)
  async delete(
    { id }: DeleteComponentStatus,
    { events, db, libraryId }: CommandContext,
  ): Promise<ComponentStatus> {
    // Orders first: a release moves the status from an order to its components.
    const con = await orderProposing(db, id);
    if (con) throw stillInUse(`${con} proposes this status, and is under way.`);
    await assertNoComponentHas(db, 'status', sql`library_id = ${libraryId} and status_id = ${id}`);
    return present(await events.change(statuses, id, () => [{ type: 'StatusDeleted' }]));
  }

  @Handles(ListComponentStatuses)
  list(_: ListComponentStatuses, { db, libraryIds }: QueryContext): Promise<ComponentStatus[]> {
    return statusesOf(db, libraryIds);
  }
}
