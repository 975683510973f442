import { type Db, type Sql, sql } from '@countersign/database';
import { gauge } from '@countersign/service';

/** A change's id is a UUIDv7, which begins with the time at which its command did. */
const millisecondsIn = (id: string): number => Number.parseInt(id.replaceAll('-', '').slice(0, 12), 16);

export function measureOutbox(db: Db): void {
  async function ageOfOldest(where: Sql): Promise<number> {
    const oldest = await db.row<{ changeId: string }>(
      sql`select change_id from outbox where ${where} order by position limit 1`,
    );
    return oldest ? Math.max(0, Date.now() - millisecondsIn(oldest.changeId)) / 1000 : 0;
  }

  gauge('countersign_relay_lag_seconds', 'Age of the oldest change that is not yet in JetStream.', () =>
    ageOfOldest(sql`sent_at is null`),
  );
  gauge(
    'countersign_outbox_oldest_seconds',
    'Age of the oldest change without the dispatcher’s receipt.',
    () => ageOfOldest(sql`true`),
  );
  gauge(
    'countersign_outbox_changes',
    'Changes without the dispatcher’s receipt.',
    async () => (await db.row<{ count: number }>(sql`select count(*) from outbox`))?.count ?? 0,
  );
}
