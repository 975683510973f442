import { permissionsIn } from '@countersign/access';
import { forbidden, GetMe, LookUpUsers, type Me, SetPassword, type User } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/event-store';
import { Injectable } from '@nestjs/common';
import { apiKeys } from '../credentials/api-key';
import { assertWholeCredential } from '../credentials/credential';
import { loadDirectory } from '../directory/load-directory';
import { hashPassword } from './password';
import { PasswordChecks } from './password-checks';
import { accountOf, userOf, usersOf } from './user';

@Injectable()
export class UserHandlers {
  constructor(private readonly passwords: PasswordChecks) {}

  @Handles(LookUpUsers)
  lookUp({ organizationId, ids }: LookUpUsers, { db }: QueryContext): Promise<User[]> {
    return usersOf(db, organizationId, ids);
  }

  @Handles(GetMe)
  async me(_query: GetMe, { db, caller }: QueryContext): Promise<Me> {
    const { organization, libraries } = await loadDirectory(db, caller.organizationId, []);
    return {
      user: userOf(await accountOf(db, caller.userId)),
      organizations: [organization],
      projects: libraries.filter(({ id }) => permissionsIn(caller.access, id).length > 0),
    };
  }

  /** An account without a password is in one organization only, so setting the first one opens no other. */
  @Handles(SetPassword)
  async setPassword(
    { password, currentPassword = '' }: SetPassword,
    { events, db, caller }: CommandContext,
  ): Promise<boolean> {
    assertWholeCredential(caller);
    const account = await accountOf(db, caller.userId);
    if (account.passwordHash) {
      const matched = await this.passwords.match(db, caller.organizationId, [account], currentPassword);
      if (!matched) throw forbidden('The current password is missing or wrong.');
    } else if ((await events.load(apiKeys, caller.credentialId))?.expiresAt) {
      throw forbidden('A key that expires cannot set a first password, which would outlast it.');
    }
    await db.run(
      sql`update users set password_hash = ${await hashPassword(password)} where id = ${account.id}`,
    );
    await db.run(
      sql`delete from credentials where user_id = ${account.id} and kind = 'sign_in' and id <> ${caller.credentialId}`,
    );
    return true;
  }
}
