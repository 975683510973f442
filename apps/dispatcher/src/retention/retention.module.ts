import { Capability } from '@countersign/cqrs';
import { DirectoryModule } from '../subscriptions/directory/directory.module';
import { Retention } from './retention';

@Capability({ imports: [DirectoryModule], handlers: [Retention] })
export class RetentionModule {}
