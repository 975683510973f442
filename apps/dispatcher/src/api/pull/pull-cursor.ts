import { invalid } from '@countersign/contracts';
import { type Db, sql } from '@countersign/database';

/** The positions that one answer covered. Acknowledging it touches no others, such as ones replayed since. */
export interface Stretch {
  after: number;
  to: number;
}

export const cursorOf = ({ after, to }: Stretch): string => `${after}-${to}`;

export function stretchOf(cursor: string): Stretch {
  const [, after, to] = /^(\d{1,15})-(\d{1,15})$/.exec(cursor) ?? [];
  if (!after || Number(after) > Number(to))
    throw invalid('cursor', 'must be one that an earlier answer gave');
  return { after: Number(after), to: Number(to) };
}

export function acknowledge(db: Db, webhookId: string, { after, to }: Stretch): Promise<void> {
  return db.run(sql`
    with acknowledged as (
      update deliveries set status = 'DELIVERED'
      where webhook_id = ${webhookId} and position > ${after} and position <= ${to} and status = 'PENDING' returning position
    ), counted as (
      insert into attempt_counts as stored select ${webhookId}, date_trunc('minute', now()), count(*), 0 from acknowledged
      having count(*) > 0
      on conflict (webhook_id, minute) do update set succeeded = stored.succeeded + excluded.succeeded
    )
    update endpoints set pulled_to = (select max(position) from acknowledged)
    where webhook_id = ${webhookId} and pulled_to >= ${after} and pulled_to < (select max(position) from acknowledged)`);
}

/** Lets a pull without a cursor find deliveries that were made pending again. */
export function rewind(db: Db, webhookId: string, position: number): Promise<void> {
  return db.run(
    sql`update endpoints set pulled_to = least(pulled_to, ${position - 1}) where webhook_id = ${webhookId}`,
  );
}
