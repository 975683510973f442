import { permissionsIn } from '@countersign/access';
import { forbidden, GetMe, type Me, SetPassword } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { assertNotNarrowedKey } from '../../access/policy/policy';
import { loadPolicy } from '../../access/policy/policy.view';
import { userOf } from '../../people/account';
import { accountOf, lockAccount, updateAccount } from '../../people/account.store';
import { PasswordChecks } from '../../people/passwords/password-checks';
import { hashPassword } from '../../people/passwords/password-hash';
import { credentialOf, endSignInsOf } from '../credentials/credential.store';
import { assertNotExpiringKey, assertNotViaSaml, needsCurrentPassword } from '../credentials/restrictions';
import { useUpReset } from './session.store';

@Injectable()
export class AccountHandlers {
  constructor(private readonly passwords: PasswordChecks) {}

  @Handles(GetMe)
  async me(_query: GetMe, { db, caller }: QueryContext): Promise<Me> {
    const { organization, libraries } = await loadPolicy(db, caller.organizationId, []);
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
    assertNotNarrowedKey(caller);
    // A reset under way goes first, and then this sign-in is gone.
    await lockAccount(db, caller.userId, 'update');
    const [account, credential] = [await accountOf(db, caller.userId), await credentialOf(db, caller)];
    assertNotViaSaml(credential, 'set a password');
    if (needsCurrentPassword(account, credential)) {
      const key = { scope: caller.organizationId, email: account.email };
      const matched = await this.passwords.match(key, [account], currentPassword);
      if (!matched) throw forbidden('The current password is missing or wrong.');
    } else {
      assertNotExpiringKey(credential, 'set a first password');
    }
    await updateAccount(db, account.id, { passwordHash: await hashPassword(newPassword) });
    await endSignInsOf(db, account.id, credential.id);
    await useUpReset(db, credential.id);
    return true;
  }
}
