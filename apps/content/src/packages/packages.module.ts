import { Capability } from '@countersign/cqrs';
import { People } from '../collaboration/references/people';
import { PackageHandlers } from './package.handlers';

/** A release as one archive, to hand to a manufacturer or an auditor. */
@Capability({ handlers: [PackageHandlers], providers: [People] })
export class PackagesModule {}
