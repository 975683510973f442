import { countOf, type Db } from '@countersign/database';
import { gauge } from '@countersign/service';
import { OutboxTable } from './tables/event-store.tables';

/** A change's id is a UUIDv7, which begins with the time at which its command did. */
const millisecondsIn = (id: string): number => Number.parseInt(id.replaceAll('-', '').slice(0, 12), 16);

export function measureOutbox(db: Db): void {
  async function ageOfOldest(which: 'unsent' | 'any'): Promise<number> {
    const oldest = await db
      .selectFrom(OutboxTable)
      .select('changeId')
      .$if(which === 'unsent', (changes) => changes.where('sentAt', 'is', null))
      .orderBy('position')
      .limit(1)
      .executeTakeFirst();
    return oldest ? Math.max(0, Date.now() - millisecondsIn(oldest.changeId)) / 1000 : 0;
  }

  gauge('countersign_relay_lag_seconds', 'Age of the oldest change that is not yet in JetStream.', () =>
    ageOfOldest('unsent'),
  );
  gauge(
    'countersign_outbox_oldest_seconds',
    'Age of the oldest change without the dispatcher’s receipt.',
    () => ageOfOldest('any'),
  );
  gauge('countersign_outbox_changes', 'Changes without the dispatcher’s receipt.', () =>
    countOf(db.selectFrom(OutboxTable)),
  );
}
