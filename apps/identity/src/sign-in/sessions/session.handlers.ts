import { isNarrowed } from '@countersign/access';
import {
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
import type { Db } from '@countersign/database';
import { Clock } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { memberAccountsAt } from '../../access/members/member-accounts.view';
import { assertNotNarrowedKey } from '../../access/policy/policy';
import type { Account } from '../../people/account';
import { lockAccount } from '../../people/account.store';
import { SIGN_IN_SCOPE } from '../../people/passwords/lockout';
import { PasswordChecks } from '../../people/passwords/password-checks';
import { credentialOf } from '../credentials/credential.store';
import { organizationFor, sessionOf, startSession } from './session';
import { endOwnSession, pageOfSessions } from './session.store';

/** Holds the password until the sign-in is stored, so that a change or reset under way cannot miss it. */
async function isPasswordUnchanged(db: Db, { id, passwordHash }: Account): Promise<boolean> {
  return (await lockAccount(db, id, 'share'))?.passwordHash === passwordHash;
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
    const accounts = await memberAccountsAt(db, email, command.organization);
    const account = await this.passwords.match({ scope: SIGN_IN_SCOPE, email }, accounts, password);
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
    return { ...session, needsPassword: session.needsPassword && !isNarrowed(caller.access) };
  }

  @Handles(SignOut)
  async signOut(_command: SignOut, context: CommandContext): Promise<boolean> {
    const { id, kind } = await credentialOf(context.db, context.caller);
    if (kind === 'api_key') throw forbidden('An API key is no sign-in: revoke it instead.');
    return this.end({ id }, context);
  }

  @Handles(ListSessions)
  list(query: ListSessions, { db, caller }: QueryContext): Promise<Page<ListedSession>> {
    assertNotNarrowedKey(caller);
    return pageOfSessions(db, caller, query, this.clock.now().toISOString());
  }

  @Handles(EndSession)
  async end({ id }: EndSession, { db, caller }: CommandContext): Promise<boolean> {
    assertNotNarrowedKey(caller);
    if (!(await endOwnSession(db, caller, id))) throw notFound('session', id);
    return true;
  }
}
