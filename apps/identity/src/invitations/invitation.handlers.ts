import {
  AcceptInvitation,
  forbidden,
  Invite,
  type IssuedInvitation,
  notFound,
  type SignedIn,
  unauthenticated,
} from '@countersign/contracts';
import { type CommandContext, Handles } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/event-store';
import { signIn } from '../credentials/credential';
import { hashOf, newSecret } from '../credentials/secret';
import { admit } from '../members/member';
import { grantOf, RoleView } from '../roles/role';
import { hashPassword, isPassword } from '../users/password';
import { type Account, createUser, findUserByEmail } from '../users/user';
import { assertUsable, invitations, invite, unusable } from './invitation';

async function accountFor(db: Db, email: string, { name, password }: AcceptInvitation): Promise<Account> {
  const existing = await findUserByEmail(db, email);
  if (!existing) return createUser(db, { email, name, passwordHash: await hashPassword(password) });
  if (await isPassword(password, existing.passwordHash)) return existing;
  throw unauthenticated('This address has an account: accept with that account’s password.');
}

export class InvitationHandlers {
  @Handles(Invite)
  async invite({ email, roleId }: Invite, context: CommandContext): Promise<IssuedInvitation> {
    const { events, db, caller } = context;
    const role = await db.em.findOne(RoleView, { id: roleId, organizationId: caller.organizationId });
    if (!role) throw notFound('role', roleId);
    const grant = grantOf(role);
    if (grant.isOwner && !caller.access.organizationRole?.isOwner)
      throw forbidden('Only an Owner makes an Owner.');
    for (const permission of grant.permissions) context.require(permission);

    const { id, expiresAt } = await events.start(invitations, context.place, invite(roleId, events.now));
    const token = newSecret('csi');
    await db.run(
      sql`insert into invitees (id, token_hash, email) values (${id}, ${hashOf(token)}, ${email})`,
    );
    return { id, token, expiresAt };
  }

  @Handles(AcceptInvitation)
  async accept(command: AcceptInvitation, { events, db }: CommandContext): Promise<SignedIn> {
    const invitee = await db.row<{ id: string; email: string }>(
      sql`select id, email from invitees where token_hash = ${hashOf(command.token)}`,
    );
    if (!invitee) throw unusable();
    const invitation = await events.load(invitations, invitee.id);
    assertUsable(invitation, events.now);

    const { id, name, email } = await accountFor(db, invitee.email, command);
    await events.change(invitations, invitation.id, () => [{ type: 'InvitationAccepted', userId: id }]);
    await admit(events, invitation.organizationId, id, invitation.roleId);
    return { user: { id, name, email }, token: await signIn(db, id, invitation.organizationId, events.now) };
  }
}
