import { Capability } from '@countersign/cqrs';
import { AuditHandlers } from './audit.handlers';

@Capability({ handlers: [AuditHandlers] })
export class AuditModule {}
