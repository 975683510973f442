import { Capability } from '@countersign/cqrs';
import { AddressGuardModule } from './http/address-guard/address-guard.module';
import { DirectoryModule } from '../subscriptions/directory/directory.module';
import { noticesTable, Warden } from './health/warden';
import { publishedEventsTable } from '../published-events/event-table';
import { Doorbell } from '../api/pull/doorbell';
import { AttemptCounts } from './attempt-counts';
import { Claimer } from './claimer';
import { Courier } from './courier';
import { deliveryTables } from './delivery.tables';
import { Depot } from './depot';
import { Lanes } from './lanes';
import { Leases } from './leases';
import { Recorder } from './recorder';
import { Runner } from './runner';
import { Sender } from './sender';

const exported = [Courier, Depot, Doorbell, Sender];

@Capability({
  imports: [AddressGuardModule, DirectoryModule],
  providers: [...exported, AttemptCounts, Claimer, Lanes, Leases, Recorder, Runner, Warden],
  exports: exported,
  migrations: [publishedEventsTable, deliveryTables, noticesTable],
})
export class DeliveryModule {}
