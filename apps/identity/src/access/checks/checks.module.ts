import { Capability } from '@countersign/cqrs';
import { CheckHandlers } from './check.handlers';

@Capability({ handlers: [CheckHandlers] })
export class ChecksModule {}
