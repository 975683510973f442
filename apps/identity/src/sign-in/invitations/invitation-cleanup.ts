import { type EventSession, EventStore } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { membersRemovedIn } from '../../access/members/member.view';
import { rolesDeletedIn } from '../../access/roles/role.view';
import { librariesDeletedIn } from '../../organizations/libraries/library.view';
import { ErasureHooks } from '../../people/erasure-hooks';
import { involves, revokeInvitation } from './invitation';
import { invitations, pendingInvitations } from './invitation.view';
import { forgetInvitee } from './invitee.store';

/** Revokes the pending invitations whose inviter, role or library is gone, and forgets an erased person's address. */
@Injectable()
export class InvitationCleanup {
  constructor(store: EventStore, erasure: ErasureHooks) {
    erasure.forgetAddress.push(forgetInvitee);
    store.beforeCommit(async (events) => {
      for (const { organizationId, userId } of membersRemovedIn(events))
        await this.revokeInvolving(events, organizationId, userId);
      for (const { organizationId, id } of [...rolesDeletedIn(events), ...librariesDeletedIn(events)])
        await this.revokeInvolving(events, organizationId, id);
    });
  }

  private async revokeInvolving(events: EventSession, organizationId: string, id: string): Promise<void> {
    const pending = await pendingInvitations(events.db, organizationId, events.now);
    const ids = pending.filter((each) => involves(each, id)).map((each) => each.id);
    await events.changeAll(invitations, ids, revokeInvitation);
  }
}
