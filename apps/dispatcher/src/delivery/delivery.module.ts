import { Capability } from '@countersign/cqrs';
import { SubscriptionsModule } from '../subscriptions/subscriptions.module';
import { AutoDisabler, UnsentNoticeTable } from './auto-disabler';
import { DeliverySupervisor } from './delivery-supervisor';
import { AddressGuardModule } from './http/address-guard/address-guard.module';
import { Sender } from './http/sender';
import { PollNotifier } from './poll-notifier';
import { AttemptCounts } from './store/attempt-counts';
import { DeliveryStore } from './store/delivery-store';
import { DELIVERY_MIGRATIONS } from './store/delivery.migrations';
import { DELIVERY_TABLES } from './store/delivery.tables';

const exported = [DeliverySupervisor, PollNotifier, Sender];

@Capability({
  imports: [AddressGuardModule, SubscriptionsModule],
  providers: [...exported, AttemptCounts, AutoDisabler, DeliveryStore],
  exports: exported,
  entities: [...DELIVERY_TABLES, UnsentNoticeTable],
  migrations: DELIVERY_MIGRATIONS,
})
export class DeliveryModule {}
