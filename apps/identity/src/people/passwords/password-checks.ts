import { Injectable } from '@nestjs/common';
import type { Account } from '../account';
import type { LockoutKey } from './lockout';
import { LockoutStore } from './lockout.store';
import { hashPassword, isPassword } from './password-hash';

@Injectable()
export class PasswordChecks {
  constructor(private readonly lockouts: LockoutStore) {}

  /** The account, among those of one address, that has this password. */
  match(key: LockoutKey, accounts: Account[], password: string): Promise<Account | undefined> {
    return this.lockouts.attempt(key, async () => {
      // An address without a password costs a hash too, so that the time does not give it away.
      if (!accounts.some(({ passwordHash }) => passwordHash)) await hashPassword(password);
      for (const account of accounts) if (await isPassword(password, account.passwordHash)) return account;
      return undefined;
    });
  }
}
