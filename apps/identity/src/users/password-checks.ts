import { AsyncLocalStorage } from 'node:async_hooks';
import { errorCode } from '@countersign/contracts';
import { Db, sql } from '@countersign/event-store';
import { Clock, log, Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isPassword } from './password';
import type { Account } from './user';

const MAX_FAILURES = 10;
const WINDOW_MS = 15 * 60_000;

const tooManyAttempts = errorCode(
  'TOO_MANY_ATTEMPTS',
  429,
  'Too many wrong passwords were tried for the address.',
);

/** Checks passwords, and slows guessing. Each organization has its own count, so one cannot lock a person out of another. */
@Injectable()
export class PasswordChecks {
  /** Within a command, even the pool's statements join its transaction. */
  private readonly outsideTransaction = AsyncLocalStorage.snapshot();

  constructor(
    private readonly pool: Db,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /** The account, among those of one address, that has this password. */
  async match(
    db: Db,
    organizationId: string,
    accounts: Account[],
    password: string,
  ): Promise<Account | undefined> {
    const id = this.vault.digest(`${organizationId} ${accounts[0]?.email.toLowerCase()}`);
    const now = this.clock.now();
    const blocked = await db.row<{ endsAt: string }>(
      sql`select ends_at from password_failures where id = ${id} and failures >= ${MAX_FAILURES} and ends_at > ${now}`,
    );
    if (blocked) {
      const retryAfter = Math.ceil((Date.parse(blocked.endsAt) - now.getTime()) / 1000);
      throw tooManyAttempts(`Too many wrong passwords; try again in ${retryAfter} s.`, { retryAfter });
    }
    for (const account of accounts) if (await isPassword(password, account.passwordHash)) return account;

    // The refusal rolls the command back, so the count goes beside it. Waiting for a second connection could deadlock.
    this.outsideTransaction(() => this.count(id, now)).catch((err: unknown) =>
      log.warn({ err }, 'a wrong password was not counted'),
    );
    return undefined;
  }

  private async count(id: string, now: Date): Promise<void> {
    await this.pool.run(sql`
      with lapsed as (delete from password_failures where ends_at <= ${now} and id <> ${id})
      insert into password_failures as known (id, failures, ends_at) values (${id}, 1, ${new Date(now.getTime() + WINDOW_MS)})
      on conflict (id) do update set
        failures = case when known.ends_at > ${now} then known.failures + 1 else 1 end,
        ends_at = case when known.ends_at > ${now} then known.ends_at else excluded.ends_at end`);
  }
}
