import { Capability } from '@countersign/cqrs';
import { LibraryRoleCleanup } from './library-role-cleanup';
import { RoleCommands } from './role.commands';
import { RoleQueries } from './role.queries';

@Capability({ handlers: [RoleCommands, RoleQueries], providers: [LibraryRoleCleanup] })
export class RoleAdminModule {}
