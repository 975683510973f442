import {
  type ComponentStatus,
  CreateComponentStatus,
  ListComponentStatuses,
  UpdateComponentStatus,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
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
    { id, ...requested }: UpdateComponentStatus,
    { events }: CommandContext,
  ): Promise<ComponentStatus> {
    return present(await events.change(statuses, id, (status) => edit(status, requested)));
  }

  @Handles(ListComponentStatuses)
  list(_: ListComponentStatuses, { db, libraryIds }: QueryContext): Promise<ComponentStatus[]> {
    return statusesOf(db, libraryIds);
  }
}
