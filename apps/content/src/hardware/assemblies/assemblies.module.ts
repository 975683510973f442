import { Capability } from '@countersign/cqrs';
import { StructureHandlers } from './structure.handlers';

/** An assembly is a component with a BOM, so its events and tables are the components'. */
@Capability({ handlers: [StructureHandlers] })
export class AssembliesModule {}
