import { Capability } from '@countersign/cqrs';
import { DeliveryModule } from '../../delivery/delivery.module';
import { DirectoryModule } from '../../subscriptions/directory/directory.module';
import { IntakeModule } from '../../ingest/intake.module';
import { TestEventHandlers } from './test-event.handlers';

@Capability({ imports: [DeliveryModule, DirectoryModule, IntakeModule], handlers: [TestEventHandlers] })
export class TestEventsModule {}
