import { Capability } from '@countersign/cqrs';
import { PeopleModule } from '../../people/people.module';
import { AccountHandlers } from './account.handlers';
import { LinkHandlers } from './link.handlers';
import { SessionHandlers } from './session.handlers';

@Capability({ imports: [PeopleModule], handlers: [SessionHandlers, LinkHandlers, AccountHandlers] })
export class SessionsModule {}
