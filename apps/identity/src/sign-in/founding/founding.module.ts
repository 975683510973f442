import { Capability } from '@countersign/cqrs';
import { FoundingHandlers } from './founding.handlers';

@Capability({ handlers: [FoundingHandlers] })
export class FoundingModule {}
