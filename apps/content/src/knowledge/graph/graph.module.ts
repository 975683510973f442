import { Capability } from '@countersign/cqrs';
import { DerivedLinkUpdater } from './derived-link-updater';
import { GraphQueries } from './graph.queries';

/** Records of every kind as nodes, joined by their links. */
@Capability({ handlers: [GraphQueries], providers: [DerivedLinkUpdater] })
export class GraphModule {}
