import { Capability } from '@countersign/cqrs';
import { Global } from '@nestjs/common';
import { SeatCounter } from '../../organizations/billing/seat-counter';
import { PeopleModule } from '../../people/people.module';
import { ExpiryRecorder } from './expiry-recorder';
import { MemberErasure } from './member-erasure';
import { MemberSeatCounter } from './member-seat-counter';
import { MemberCommands } from './member.commands';
import { MemberQueries } from './member.queries';

@Global()
@Capability({
  imports: [PeopleModule],
  handlers: [MemberCommands, MemberQueries],
  providers: [ExpiryRecorder, MemberErasure, { provide: SeatCounter, useClass: MemberSeatCounter }],
  exports: [SeatCounter],
})
export class MemberAdminModule {}
