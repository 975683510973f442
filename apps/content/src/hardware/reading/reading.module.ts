import { Capability } from '@countersign/cqrs';
import { ComponentHistoryHandlers } from './history.handlers';
import { LookUpHandlers } from './look-up.handlers';
import { StructureHandlers } from './structure.handlers';

/** The reads that choose between working copies, releases, proposals and the past. */
@Capability({ handlers: [StructureHandlers, ComponentHistoryHandlers, LookUpHandlers] })
export class ReadingModule {}
