import { Injectable } from '@nestjs/common';
import { hashPassword, isPassword } from './password';
import { PasswordAttempts, type Target } from './password-attempts';
import type { Account } from './user';

@Injectable()
export class PasswordChecks {
  constructor(private readonly attempts: PasswordAttempts) {}

  /** The account, among those of one address, that has this password. */
  match(target: Target, accounts: Account[], password: string): Promise<Account | undefined> {
    return this.attempts.attempt(target, async () => {
      // An address without a password costs a hash too, so that the time does not give it away.
      if (!accounts.some(({ passwordHash }) => passwordHash)) await hashPassword(password);
      for (const account of accounts) if (await isPassword(password, account.passwordHash)) return account;
      return undefined;
    });
  }
}
