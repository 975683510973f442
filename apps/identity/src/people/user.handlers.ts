import { permissionsIn } from '@countersign/access';
import { forbidden, GetMe, LookUpUsers, type Me, SetPassword, type User } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { assertWholeCredential, endSignIns } from '../sign-in/credentials/credential';
import { assertNotExpiringKey, assertNotViaSaml, credentialOf } from '../sign-in/credentials/restrictions';
import { loadDirectory } from '../access/directory/load-directory';
import { hashPassword } from './password';
import { PasswordChecks } from './password-checks';
import { accountOf, needsCurrentPassword, userOf, usersOf } from './user';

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
    { newPassword, currentPassword = '' }: SetPassword,
    { db, caller }: CommandContext,
  ): Promise<boolean> {
    assertWholeCredential(caller);
    // A reset under way goes first, and then this sign-in is gone.
    await db.run(sql`select from users where id = ${caller.userId} for update`);
    const [account, credential] = [await accountOf(db, caller.userId), await credentialOf(db, caller)];
    assertNotViaSaml(credential, 'set a password');
    if (needsCurrentPassword(account, credential)) {
      const target = { door: caller.organizationId, email: account.email };
      const matched = await this.passwords.match(target, [account], currentPassword);
      if (!matched) throw forbidden('The current password is missing or wrong.');
    } else {
      assertNotExpiringKey(credential, 'set a first password');
    }
    await db.run(
      sql`update users set password_hash = ${await hashPassword(newPassword)} where id = ${account.id}`,
    );
    await endSignIns(db, sql`user_id = ${account.id} and id <> ${credential.id}`);
    // A reset is good for one new password.
    await db.run(
      sql`update credentials set method = 'link' where id = ${credential.id} and method = 'reset'`,
    );
    return true;
  }
}
