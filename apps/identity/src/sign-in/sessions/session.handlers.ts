import {
  type Caller,
  EndSession,
  forbidden,
  GetSession,
  type ListedSession,
  ListSessions,
  type NewSession,
  notFound,
  type Page,
  type Session,
  SignIn,
  SignOut,
  unauthenticated,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { type Db, paginateSql, type Sql, sql } from '@countersign/database';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { assertWholeCredential } from '../credentials/credential';
import { credentialOf } from '../credentials/restrictions';
import { PasswordChecks } from '../../people/password-checks';
import { type Account, accountsAt } from '../../people/user';
import { isMemberOf, organizationFor, sessionOf, SIGN_IN_DOOR, startSession } from './session';

/** A credential opens one organization, so it neither sees nor ends the person's sign-ins to others. */
const ownSignIns = ({ userId, organizationId }: Caller): Sql =>
  sql`kind = 'sign_in' and user_id = ${userId} and organization_id = ${organizationId}`;

/** Holds the password until the sign-in is stored, so that a change or reset under way cannot miss it. */
async function isPasswordUnchanged(db: Db, { id, passwordHash }: Account): Promise<boolean> {
  return !!(await db.row(
    sql`select from users where id = ${id} and password_hash = ${passwordHash} for share`,
  ));
}

@Injectable()
export class SessionHandlers {
  constructor(
    private readonly passwords: PasswordChecks,
    private readonly clock: Clock,
  ) {}

  @Handles(SignIn)
  async signIn(command: SignIn, { events, db }: CommandContext): Promise<NewSession> {
    const { email, password, deviceName } = command;
    const accounts = await accountsAt(db, email, isMemberOf(command.organization));
    const account = await this.passwords.match({ door: SIGN_IN_DOOR, email }, accounts, password);
    const organization = account && (await organizationFor(events, account.id, command.organization));
    if (!account || !organization || !(await isPasswordUnchanged(db, account))) {
      throw unauthenticated('The address or the password is wrong, or the account has no role there.');
    }
    return startSession(events, {
      userId: account.id,
      organizationId: organization.id,
      method: 'password',
      deviceName,
    });
  }

  @Handles(GetSession)
  async get(_query: GetSession, { db, caller }: QueryContext): Promise<Session> {
    const session = await sessionOf(db, await credentialOf(db, caller));
    return { ...session, needsPassword: session.needsPassword && !caller.access.keyPermissions };
  }

  @Handles(SignOut)
  async signOut(_command: SignOut, context: CommandContext): Promise<boolean> {
    const { id, kind } = await credentialOf(context.db, context.caller);
    if (kind === 'api_key') throw forbidden('An API key is no sign-in: revoke it instead.');
    return this.end({ id }, context);
  }

  @Handles(ListSessions)
  list(query: ListSessions, { db, caller }: QueryContext): Promise<Page<ListedSession>> {
    assertWholeCredential(caller);
    const select = sql`
      id, method, device_name, id = ${caller.credentialId} as is_current, created_at, expires_at, last_used_at`;
    const where = sql`${ownSignIns(caller)} and expires_at > ${this.clock.now()}`;
    return paginateSql(db, { select, from: sql`credentials`, where, newestFirst: true }, query);
  }

  @Handles(EndSession)
  async end({ id }: EndSession, { db, caller }: CommandContext): Promise<boolean> {
    assertWholeCredential(caller);
    const ended = await db.row(
      sql`delete from credentials where id = ${id} and ${ownSignIns(caller)} returning id`,
    );
    if (!ended) throw notFound('session', id);
    return true;
  }
}
