import { Module } from '@nestjs/common';
import { DeliveryLogModule } from './api/delivery-log/delivery-log.module';
import { EventTypesModule } from './subscriptions/event-types/event-types.module';
import { IntakeModule } from './ingest/intake.module';
import { PublishingModule } from './ingest/publishing/publishing.module';
import { PullModule } from './api/pull/pull.module';
import { ReplaysModule } from './api/replays/replays.module';
import { RetentionModule } from './retention/retention.module';
import { TestEventsModule } from './api/test-events/test-events.module';
import { WebhooksModule } from './subscriptions/webhooks/webhooks.module';

@Module({
  imports: [
    WebhooksModule,
    EventTypesModule,
    IntakeModule,
    PublishingModule,
    DeliveryLogModule,
    ReplaysModule,
    PullModule,
    TestEventsModule,
    RetentionModule,
  ],
})
export class DispatcherModule {}
