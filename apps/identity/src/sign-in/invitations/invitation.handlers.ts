import type { Access } from '@countersign/access';
import {
  type Invitation,
  Invite,
  type IssuedInvitation,
  ListInvitations,
  type Page,
  RevokeInvitation,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Clock, newSecret } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { actorOf } from '../../access/policy/policy';
import { loadPolicy } from '../../access/policy/policy.view';
import { canSee } from '../../organizations/libraries/library';
import { apiKeys } from '../api-keys/api-key.view';
import { invite, revokeInvitation, statusOf } from './invitation';
import { InvitationMailer, linkFor } from './invitation-mailer';
import { invitations, type ListedInvitation, pageOfInvitations } from './invitation.view';
import { assertNotMember, storeInvitee } from './invitee.store';

const present = (row: ListedInvitation, reader: Access, now: string): Invitation => ({
  ...row,
  libraries: row.libraries.filter(({ libraryId }) => canSee(reader, libraryId)),
  status: statusOf(row, now),
});

@Injectable()
export class InvitationHandlers {
  constructor(
    private readonly mailer: InvitationMailer,
    private readonly clock: Clock,
  ) {}

  @Handles(Invite)
  async invite(command: Invite, { events, db, caller, tenant }: CommandContext): Promise<IssuedInvitation> {
    const { now } = events;
    const { email } = command;
    const policy = await loadPolicy(db, caller.organizationId);
    const apiKeyId = (await events.load(apiKeys, caller.credentialId))?.id ?? null;
    const invited = invite(policy, { ...actorOf(caller), apiKeyId }, command, now);
    await assertNotMember(db, caller.organizationId, email);

    const invitation = await events.start(invitations, tenant, invited);
    const token = newSecret('csi');
    await storeInvitee(db, token, { id: invitation.id, email, mailDueAt: this.mailer.isOn ? now : null });
    events.afterCommit(() => this.mailer.wake());
    return {
      ...present({ ...invitation, email, mailedAt: null }, caller.access, now),
      token,
      link: linkFor(token),
    };
  }

  @Handles(ListInvitations)
  async list(query: ListInvitations, { db, caller }: QueryContext): Promise<Page<Invitation>> {
    const now = this.clock.now().toISOString();
    const page = await pageOfInvitations(db, caller.organizationId, query, now);
    return { ...page, items: page.items.map((row) => present(row, caller.access, now)) };
  }

  @Handles(RevokeInvitation)
  async revoke({ id }: RevokeInvitation, { events }: CommandContext): Promise<boolean> {
    await events.change(invitations, id, revokeInvitation);
    return true;
  }
}
