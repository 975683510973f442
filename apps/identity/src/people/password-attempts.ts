import { errorCode } from '@countersign/contracts';
import { Clock, log, SETTINGS, Vault } from '@countersign/service';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';

const MAX_FAILURES = 10;
const WINDOW_MS = 15 * 60_000;

const tooManyAttempts = errorCode(
  'TOO_MANY_ATTEMPTS',
  429,
  'Too many wrong passwords were tried for the address.',
);

/** What is counted together. Each organization is a door of its own, so one cannot lock a person out of another. */
export interface Target {
  door: string;
  email: string;
}

/** Slows guessing. An attempt counts as a failure before its password is checked, so parallel guesses gain nothing. */
@Injectable()
export class PasswordAttempts implements OnApplicationShutdown {
  /** A refusal rolls its command back, and commands that waited for a second connection of their pool could deadlock. */
  private readonly beside = new pg.Pool({
    connectionString: SETTINGS.databaseUrl.read(),
    connectionTimeoutMillis: 10_000,
    max: 1,
  }).on('error', (err) => log.warn({ err }, 'the connection that counts wrong passwords broke'));

  constructor(
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  onApplicationShutdown(): Promise<void> {
    return this.beside.end();
  }

  /** Runs `check` unless the target is blocked. Finding nothing is a failure. */
  async attempt<Found>(target: Target, check: () => Promise<Found | undefined>): Promise<Found | undefined> {
    const id = this.idOf(target);
    await this.count(id, this.clock.now());
    const found = await check();
    // Success takes back only its own attempt: it may be that of another account under the same address.
    if (found) {
      await this.beside.query(
        'update identity.password_failures set failures = failures - 1 where id = $1 and failures > 0',
        [id],
      );
    }
    return found;
  }

  async forgive(target: Target): Promise<void> {
    await this.beside.query('delete from identity.password_failures where id = $1', [this.idOf(target)]);
  }

  private idOf({ door, email }: Target): string {
    return this.vault.digest(`${door} ${email.toLowerCase()}`);
  }

  private async count(id: string, now: Date): Promise<void> {
    await this.beside.query('delete from identity.password_failures where ends_at <= $1', [now]);
    const counted = await this.beside.query(
      `insert into identity.password_failures as known (id, failures, ends_at) values ($1, 1, $2)
       on conflict (id) do update set failures = known.failures + 1 where known.failures < $3`,
      [id, new Date(now.getTime() + WINDOW_MS), MAX_FAILURES],
    );
    if (counted.rowCount) return;

    const { rows } = await this.beside.query<{ ends_at: Date }>(
      'select ends_at from identity.password_failures where id = $1',
      [id],
    );
    const retryAfter = Math.max(1, Math.ceil(((rows[0]?.ends_at ?? now).getTime() - now.getTime()) / 1000));
    throw tooManyAttempts(`Too many wrong passwords; try again in ${retryAfter} s.`, { retryAfter });
  }
}
