import { Capability } from '@countersign/cqrs';
import { DeliveryModule } from '../delivery/delivery.module';
import { AddressGuardModule } from '../delivery/http/address-guard/address-guard.module';
import { IngestModule } from '../ingest/ingest.module';
import { SubscriptionsModule } from '../subscriptions/subscriptions.module';
import { ChangeReportHandlers } from './delivery-log/change-report.handlers';
import { DeliveryLogHandlers } from './delivery-log/delivery-log.handlers';
import { StatsHandlers } from './delivery-log/stats.handlers';
import { EventTypeHandlers } from './event-types/event-type.handlers';
import { PublishingHandlers } from './publishing/publishing.handlers';
import { PullHandlers } from './pull/pull.handlers';
import { ReplayHandlers } from './replays/replay.handlers';
import { REPLAY_MIGRATIONS } from './replays/replay.migrations';
import { ReplayTable } from './replays/replay.tables';
import { Replayer } from './replays/replayer';
import { TestEventHandlers } from './test-events/test-event.handlers';
import { WebhookEditor } from './webhooks/webhook-editor';
import { WebhookPresenter } from './webhooks/webhook-presenter';
import { WebhookHandlers } from './webhooks/webhook.handlers';

@Capability({
  imports: [AddressGuardModule, SubscriptionsModule, DeliveryModule, IngestModule],
  handlers: [
    WebhookHandlers,
    EventTypeHandlers,
    PublishingHandlers,
    DeliveryLogHandlers,
    ChangeReportHandlers,
    StatsHandlers,
    ReplayHandlers,
    PullHandlers,
    TestEventHandlers,
  ],
  providers: [WebhookEditor, WebhookPresenter, Replayer],
  entities: [ReplayTable],
  migrations: REPLAY_MIGRATIONS,
})
export class ApiModule {}
