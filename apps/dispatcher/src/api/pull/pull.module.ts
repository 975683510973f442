import { Capability } from '@countersign/cqrs';
import { DeliveryModule } from '../../delivery/delivery.module';
import { DirectoryModule } from '../../subscriptions/directory/directory.module';
import { PullHandlers } from './pull.handlers';

@Capability({ imports: [DeliveryModule, DirectoryModule], handlers: [PullHandlers] })
export class PullModule {}
