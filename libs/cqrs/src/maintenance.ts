import {
  invalidTransition,
  type Message,
  rebuildReadModels,
  resealSecrets,
  type ServiceName,
  type Verification,
  type VerifyLog,
  verifyLog,
} from '@countersign/contracts';
import { Db } from '@countersign/database';
import {
  type AnyAggregate,
  EventStore,
  type Keyring,
  rebuild,
  takeCheckpoints,
  verify,
} from '@countersign/event-store';
import { BackgroundWork } from '@countersign/service';
import { Inject, type Type } from '@nestjs/common';
import { Capability } from './capability';
import type { CommandContext } from './context';
import { Handles } from './handles';
import { logReader } from './log-excerpt';

const CHECKPOINT_EVERY_MS = 10_000;
const REFRESH_EVERY_MS = 60_000;

/** The upkeep of its log, and the operator's commands, that every service has. */
export function maintenanceModule(service: ServiceName, aggregates: AnyAggregate[], keyring: Keyring): Type {
  class Maintenance extends BackgroundWork {
    constructor(@Inject(Db) private readonly pool: Db) {
      super('taking checkpoints');
    }

    protected async step(): Promise<number> {
      await takeCheckpoints(this.pool, keyring.chain);
      return CHECKPOINT_EVERY_MS;
    }

    @Handles(rebuildReadModels(service))
    rebuild(_command: Message<number>, { db }: CommandContext): Promise<number> {
      return rebuild(db, aggregates);
    }

    @Handles(verifyLog(service))
    async verify({ soughtCheckpoints }: VerifyLog): Promise<Verification> {
      await takeCheckpoints(this.pool, keyring.chain);
      return verify(this.pool, keyring.chain, soughtCheckpoints);
    }

    @Handles(resealSecrets(service))
    async reseal(_command: Message<number>, { db }: CommandContext): Promise<number> {
      if (keyring.vault.stalePrefix) return keyring.rotate(db);
      throw invalidTransition(
        `The ${service} service has only one key. Start it with the new one as COUNTERSIGN_ENCRYPTION_KEY and the old as COUNTERSIGN_SECONDARY_ENCRYPTION_KEY; or stop a local stack, and this command does it all.`,
      );
    }
  }

  /** During a rolling upgrade, replicas of the older version go on writing read models in their own way. */
  class ReadModelRefresher extends BackgroundWork {
    constructor(@Inject(EventStore) private readonly store: EventStore) {
      super('refreshing read models');
    }

    protected async step(): Promise<number> {
      await this.store.refreshReadModels(aggregates);
      return REFRESH_EVERY_MS;
    }
  }

  @Capability({ handlers: [Maintenance, logReader(service)], providers: [ReadModelRefresher] })
  class MaintenanceModule {}
  return MaintenanceModule;
}
