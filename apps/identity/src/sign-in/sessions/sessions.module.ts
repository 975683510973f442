import { Capability } from '@countersign/cqrs';
import { UsersModule } from '../../people/users.module';
import { LinkHandlers } from './link.handlers';
import { SessionHandlers } from './session.handlers';

@Capability({ imports: [UsersModule], handlers: [SessionHandlers, LinkHandlers] })
export class SessionsModule {}
