import { Capability } from '@countersign/cqrs';
import { DeliveryModule } from '../delivery/delivery.module';
import { DirectoryModule } from '../directory/directory.module';
import { IntakeModule } from '../intake/intake.module';
import { TestEventHandlers } from './test-event.handlers';

@Capability({ imports: [DeliveryModule, DirectoryModule, IntakeModule], handlers: [TestEventHandlers] })
export class TestEventsModule {}
