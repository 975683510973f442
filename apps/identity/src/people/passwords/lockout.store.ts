import { Db, type Tables } from '@countersign/database';
import { Clock, log, SETTINGS, Vault } from '@countersign/service';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Compilable, Kysely } from 'kysely';
import pg from 'pg';
import { counterName, lockedOut, type LockoutKey, MAX_FAILURES, windowEnd } from './lockout';
import { PasswordFailureTable } from './password-failure.table';

function timesAsText(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.TIMESTAMPTZ, (text) => new Date(text).toISOString());
  return types;
}

/** Slows guessing. An attempt counts as a failure before its password is checked, so parallel guesses gain nothing. */
@Injectable()
export class LockoutStore implements OnApplicationShutdown {
  /** A refusal rolls its command back, and commands that waited for a second connection of their pool could deadlock. */
  private readonly pool = new pg.Pool({
    connectionString: SETTINGS.databaseUrl.read(),
    connectionTimeoutMillis: 10_000,
    max: 1,
    types: timesAsText(),
  }).on('error', (err) => log.warn({ err }, 'the connection that counts wrong passwords broke'));

  constructor(
    private readonly db: Db,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
  }

  /** Runs `check` unless the key is locked out. Finding nothing is a failure. */
  async attempt<ServiceEvent>(
    key: LockoutKey,
    check: () => Promise<ServiceEvent | undefined>,
  ): Promise<ServiceEvent | undefined> {
    const id = this.idOf(key);
    await this.count(id, this.clock.now().toISOString());
    const found = await check();
    // Success takes back only its own attempt: it may be that of another account under the same address.
    if (found) {
      await this.run(
        this.tables
          .updateTable('password_failures')
          .set((eb) => ({ failures: eb('failures', '-', 1) }))
          .where('id', '=', id)
          .where('failures', '>', 0),
      );
    }
    return found;
  }

  async clear(key: LockoutKey): Promise<void> {
    await this.run(this.tables.deleteFrom('password_failures').where('id', '=', this.idOf(key)));
  }

  private idOf(key: LockoutKey): string {
    return this.vault.digest(counterName(key));
  }

  private async count(id: string, now: string): Promise<void> {
    await this.run(this.tables.deleteFrom('password_failures').where('endsAt', '<=', now));
    const counted = await this.run(
      this.tables
        .insertInto('password_failures')
        .values({ id, failures: 1, endsAt: windowEnd(now) })
        .onConflict((conflict) =>
          conflict
            .column('id')
            .doUpdateSet((eb) => ({ failures: eb('password_failures.failures', '+', 1) }))
            .where('password_failures.failures', '<', MAX_FAILURES),
        ),
    );
    if (counted.rowCount) return;

    const { rows } = await this.run(
      this.tables.selectFrom('password_failures').select('endsAt as until').where('id', '=', id),
    );
    throw lockedOut(rows[0]?.until ?? now, now);
  }

  /** Only builds statements. `run` sends them, outside the command's transaction. */
  private get tables(): Kysely<Tables<typeof PasswordFailureTable>> {
    return this.db.tables(PasswordFailureTable).withSchema('identity');
  }

  private run<Row extends object>(query: Compilable<Row>): Promise<pg.QueryResult<Row>> {
    const statement = query.compile();
    return this.pool.query<Row>(statement.sql, [...statement.parameters]);
  }
}
