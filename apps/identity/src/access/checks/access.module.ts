import { Capability } from '@countersign/cqrs';
import { AccessHandlers } from './access.handlers';

@Capability({ handlers: [AccessHandlers] })
export class AccessModule {}
