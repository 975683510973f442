import { Capability } from '@countersign/cqrs';
import { DirectoryModule } from '../../subscriptions/directory/directory.module';
import { ChangeReportHandlers } from './change-report.handlers';
import { DeliveryLogHandlers } from './delivery-log.handlers';
import { StatsHandlers } from './stats.handlers';

@Capability({
  imports: [DirectoryModule],
  handlers: [DeliveryLogHandlers, ChangeReportHandlers, StatsHandlers],
})
export class DeliveryLogModule {}
