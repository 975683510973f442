import { Capability } from '@countersign/cqrs';
import { AssemblyHandlers } from './assembly.handlers';
import { StructureHandlers } from './structure.handlers';

/** An assembly is a component with a BOM, so its events and tables are the components'. */
@Capability({ handlers: [AssemblyHandlers, StructureHandlers] })
export class AssembliesModule {}
