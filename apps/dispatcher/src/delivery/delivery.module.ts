import { Capability } from '@countersign/cqrs';
import { AddressGuardModule } from './http/address-guard/address-guard.module';
import { SubscriptionsModule } from '../subscriptions/subscriptions.module';
import { AutoDisabler, UnsentNoticeTable } from './health/auto-disabler';
import { PollNotifier } from './poll-notifier';
import { AttemptCounts } from './store/attempt-counts';
import { Claimer } from './claimer';
import { DeliverySupervisor } from './delivery-supervisor';
import { DELIVERY_MIGRATIONS } from './store/delivery.migrations';
import { DeliveryStore } from './delivery-store';
import { EndpointQueues } from './scheduler/endpoint-queues';
import { Leases } from './store/leases';
import { Recorder } from './recorder';
import { Scheduler } from './running-scheduler';
import { Sender } from './http/sender';
import { DELIVERY_TABLES } from './store/delivery.tables';

const exported = [DeliverySupervisor, DeliveryStore, PollNotifier, Sender];

@Capability({
  imports: [AddressGuardModule, SubscriptionsModule],
  providers: [...exported, AttemptCounts, Claimer, EndpointQueues, Leases, Recorder, Scheduler, AutoDisabler],
  exports: exported,
  entities: [...DELIVERY_TABLES, UnsentNoticeTable],
  migrations: DELIVERY_MIGRATIONS,
})
export class DeliveryModule {}
