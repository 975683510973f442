import { Capability } from '@countersign/cqrs';
import { BomHandlers } from './bom.handlers';
import { ComponentHandlers } from './component.handlers';
import { DeletionHandlers } from './deletion.handlers';

/** Edits and deletions outside a change order. They must leave alone what is under review or in use. */
@Capability({ handlers: [ComponentHandlers, BomHandlers, DeletionHandlers] })
export class EditingModule {}
