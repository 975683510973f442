import { Module } from '@nestjs/common';
import { DeliveryLogModule } from './delivery-log/delivery-log.module';
import { EventTypesModule } from './event-types/event-types.module';
import { IntakeModule } from './intake/intake.module';
import { PublishingModule } from './publishing/publishing.module';
import { PullModule } from './pull/pull.module';
import { ReplaysModule } from './replays/replays.module';
import { RetentionModule } from './retention/retention.module';
import { TestEventsModule } from './test-events/test-events.module';
import { WebhooksModule } from './webhooks/webhooks.module';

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
