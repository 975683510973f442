import { type Message, rebuildReadModels, type ServiceName } from '@countersign/contracts';
import { type AnyAggregate, rebuild } from '@countersign/event-store';
import type { Type } from '@nestjs/common';
import { Capability } from './capability';
import type { CommandContext } from './context';
import { Handles } from './handles';

/** The operator's commands that every service has. */
export function maintenanceModule(service: ServiceName, aggregates: AnyAggregate[]): Type {
  class MaintenanceHandlers {
    @Handles(rebuildReadModels(service))
    rebuild(_command: Message<number>, { db }: CommandContext): Promise<number> {
      return rebuild(db, aggregates);
    }
  }

  @Capability({ handlers: [MaintenanceHandlers] })
  class MaintenanceModule {}
  return MaintenanceModule;
}
