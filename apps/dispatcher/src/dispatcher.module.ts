import { Capability } from '@countersign/cqrs';
import { ApiModule } from './api/api.module';
import { EVENT_MIGRATIONS } from './events/event.migrations';
import { EVENT_TABLES } from './events/event.tables';
import { IngestModule } from './ingest/ingest.module';
import { Retention } from './retention/retention';
import { SubscriptionsModule } from './subscriptions/subscriptions.module';

@Capability({
  imports: [SubscriptionsModule, IngestModule, ApiModule],
  handlers: [Retention],
  entities: EVENT_TABLES,
  migrations: EVENT_MIGRATIONS,
})
export class DispatcherModule {}
