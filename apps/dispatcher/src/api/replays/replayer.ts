import type { DeliveryStatus, Replay } from '@countersign/contracts';
import { Db, sql, type Sql } from '@countersign/database';
import { BackgroundWork } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { Courier } from '../../delivery/courier';
import { UNLOGGED } from '../../delivery/leased';
import { Directory } from '../../subscriptions/directory/directory';
import { concerns, type Endpoint, isActive, subscribes } from '../../subscriptions/directory/endpoint';
import { Standing } from '../../subscriptions/directory/standing';
import type { PlacedEvent } from '../../published-events/event';
import { resend } from './resend';

const BATCH_SIZE = 500;
const POLL_MS = 2000;

interface StreamHistory extends Replay {
  organizationId: string;
  reached: number;
  lastPosition: number;
}

type Candidate = PlacedEvent & { status: DeliveryStatus | null };

/** The events of a period that were dispatched, or would have been had anyone wanted them. */
export const eventsOfPeriod = (organizationId: string, since: string, until: string): Sql => sql`
  published_events as event where organization_id = ${organizationId} and received_at between ${since} and ${until}
  and superseded_by is null and not is_test and not exists (select from held_events where key = event.key)`;

function isWanted(event: Candidate, endpoint: Endpoint, scope: Replay['scope']): boolean {
  if (scope === 'failed') return event.status === 'FAILED';
  const isDue =
    event.status === null || event.status === 'FAILED' || (scope === 'all' && event.status === 'DELIVERED');
  return isDue && subscribes(endpoint, event.type) && concerns(endpoint, event);
}

/** Works through replays a batch at a time, each in its turn. Progress commits with the batch, so any replica can go on. */
@Injectable()
export class Replayer extends BackgroundWork {
  constructor(
    private readonly db: Db,
    private readonly directory: Directory,
    private readonly standing: Standing,
    private readonly courier: Courier,
  ) {
    super('replaying');
  }

  protected async step(): Promise<number> {
    const next = sql`select * from replays where status = 'running' order by advanced_at limit 1`;
    if (!(await this.db.row(next))) return POLL_MS;
    const advanced = await this.db.transaction(async (db) => {
      const replay = await db.row<StreamHistory>(sql`${next} for update skip locked`);
      if (replay) await this.advance(db, replay);
      return replay !== undefined;
    });
    this.courier.lookAround();
    return advanced ? 0 : POLL_MS;
  }

  private async advance(db: Db, replay: StreamHistory): Promise<void> {
    const { id, organizationId, webhookId, since, until, scope, reached, lastPosition } = replay;
    const roster = await this.directory.lockOne(db, organizationId);
    const endpoint = roster.endpoint(webhookId) as Endpoint;
    if (!isActive(endpoint))
      return db.run(sql`update replays set status = 'cancelled', finished_at = now() where id = ${id}`);

    // Snapshots can be large, and only a filter on data looks at them.
    const events = await db.rows<Candidate>(sql`
      select key, position, library_id, type, subject_id, permission,
        ${endpoint.filter?.data ? sql`data, snapshot,` : sql``}
        case when position = any(array(select position from ${UNLOGGED} as delivery where webhook_id = ${webhookId}))
          then 'PENDING' else (select status from deliveries where webhook_id = ${webhookId} and position = event.position)
        end as status
      from ${eventsOfPeriod(organizationId, since, until)} and position > ${reached} and position <= ${lastPosition}
      order by position limit ${BATCH_SIZE}`);
    const makers = await this.standing.makersOf(roster);
    const wanted = events.filter(
      (event) =>
        isWanted(event, endpoint, scope) && makers.mayRead(endpoint.maker, event.permission, event.libraryId),
    );
    await resend(db, endpoint, wanted);

    const isDone = events.length < BATCH_SIZE;
    await db.run(sql`
      update replays set reached = ${events.at(-1)?.position ?? reached}, queued = queued + ${wanted.length}, advanced_at = now(),
        ${isDone ? sql`examined = total, status = 'done', finished_at = now()` : sql`examined = least(total, examined + ${events.length})`}
      where id = ${id}`);
  }
}
