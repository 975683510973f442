import { Capability } from '@countersign/cqrs';
import { DeliveryModule } from '../delivery/delivery.module';
import { SubscriptionsModule } from '../subscriptions/subscriptions.module';
import { IngestTransactions } from './ingest-transaction';
import { ChangesController } from './changes.controller';
import { DeadLetterTable } from './dead-letters';
import { IngestController } from './ingest.controller';
import { INGEST_MIGRATIONS } from './ingest.migrations';
import { Intake } from './intake';
import { Releaser } from './releaser';
import { FanOut } from './fan-out';

const providers = [IngestTransactions, Intake, Releaser, FanOut];

@Capability({
  imports: [DeliveryModule, SubscriptionsModule],
  controllers: [ChangesController, IngestController],
  providers,
  exports: providers,
  entities: [DeadLetterTable],
  migrations: INGEST_MIGRATIONS,
})
export class IngestModule {}
