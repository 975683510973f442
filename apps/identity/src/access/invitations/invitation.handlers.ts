import type { Access } from '@countersign/access';
import {
  invalid,
  invalidTransition,
  type Invitation,
  Invite,
  type IssuedInvitation,
  ListInvitations,
  type Page,
  RevokeInvitation,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { allOf, paginateSql, sql } from '@countersign/database';
import { Clock, hashOf, newSecret } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { apiKeys } from '../../sign-in/credentials/api-key';
import { actorOf, assertFuture, canSee } from '../directory/directory';
import { loadDirectory } from '../directory/load-directory';
import { invitations, type InvitationState, statusOf } from './invitation';
import { InvitationMail } from './invitation-mail';
import { assertNewcomer, linkFor } from './invitee';
import { assertMayOffer } from './offer';

const USUAL_DAYS = 7;
const MAX_DAYS = 30;

const daysAfter = (now: string, days: number): string =>
  new Date(Date.parse(now) + days * 86_400_000).toISOString();

type Row = InvitationState & Pick<Invitation, 'email' | 'mailedAt'>;

const present = (row: Row, reader: Access, now: string): Invitation => ({
  ...row,
  libraries: row.libraries.filter(({ libraryId }) => canSee(reader, libraryId)),
  status: statusOf(row, now),
});

@Injectable()
export class InvitationHandlers {
  constructor(
    private readonly mail: InvitationMail,
    private readonly clock: Clock,
  ) {}

  @Handles(Invite)
  async invite(command: Invite, { events, db, caller, tenant }: CommandContext): Promise<IssuedInvitation> {
    const { now } = events;
    const {
      email,
      roleId = null,
      libraries = [],
      accessExpiresAt = null,
      expiresAt = daysAfter(now, USUAL_DAYS),
    } = command;
    assertFuture('expiresAt', expiresAt, now);
    assertFuture('accessExpiresAt', command.accessExpiresAt, now);
    if (expiresAt > daysAfter(now, MAX_DAYS)) throw invalid('expiresAt', `must be within ${MAX_DAYS} days`);
    const offer = { roleId, libraries, accessExpiresAt };
    assertMayOffer(await loadDirectory(db, caller.organizationId), actorOf(caller), offer, now);
    await assertNewcomer(db, caller.organizationId, email);

    const invitation = await events.start(invitations, tenant, [
      {
        type: 'PersonInvited',
        ...offer,
        expiresAt: accessExpiresAt && accessExpiresAt < expiresAt ? accessExpiresAt : expiresAt,
        apiKeyId: (await events.load(apiKeys, caller.credentialId))?.id ?? null,
      },
    ]);
    const token = newSecret('csi');
    await db.run(sql`
      insert into invitees (id, token_hash, email, mail_due_at)
      values (${invitation.id}, ${hashOf(token)}, ${email}, ${this.mail.isOn ? now : null})`);
    events.afterCommit(() => this.mail.wake());
    return {
      ...present({ ...invitation, email, mailedAt: null }, caller.access, now),
      token,
      link: linkFor(token),
    };
  }

  @Handles(ListInvitations)
  list(query: ListInvitations, { db, caller }: QueryContext): Promise<Page<Invitation>> {
    const now = this.clock.now().toISOString();
    const status = sql`coalesce(outcome, case when expires_at <= ${now} then 'expired' else 'pending' end)`;
    const listing = {
      select: sql`invitations.*, email, mailed_at`,
      from: sql`invitations left join invitees using (id)`,
      where: allOf(
        sql`organization_id = ${caller.organizationId}`,
        query.status && sql`${status} = ${query.status}`,
      ),
      newestFirst: true,
    };
    return paginateSql(db, listing, query, (row: Row) => present(row, caller.access, now));
  }

  @Handles(RevokeInvitation)
  async revoke({ id }: RevokeInvitation, { events }: CommandContext): Promise<boolean> {
    await events.change(invitations, id, ({ outcome }) => {
      if (outcome === 'accepted')
        throw invalidTransition('The invitation was accepted: remove the member instead.');
      return outcome ? [] : [{ type: 'InvitationRevoked' }];
    });
    return true;
  }
}
