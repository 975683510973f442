import { PurgeWebhookHistory } from '@countersign/contracts';
import { Handles } from '@countersign/cqrs';
import { Db, sql, type Sql } from '@countersign/database';
import { BackgroundWork, log, SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { advanceLines, type Line } from '../delivery/queue';
import { Directory } from '../subscriptions/directory/directory';

const BATCH_SIZE = 2000;
const PURGE_EVERY_MS = 600_000;

/** Deletes events that are older than the retention period, with their deliveries, a short transaction at a time. */
@Injectable()
export class Retention extends BackgroundWork {
  private readonly cutoff = sql`now() - make_interval(days => ${SETTINGS.webhookRetentionDays.read()})`;

  constructor(
    private readonly db: Db,
    private readonly directory: Directory,
  ) {
    super('purging old deliveries');
  }

  protected async step(): Promise<number> {
    return (await this.round()) > 0 ? 0 : PURGE_EVERY_MS;
  }

  @Handles(PurgeWebhookHistory)
  async purge(): Promise<number> {
    let total = 0;
    for (let purged; (purged = await this.round()) > 0;) total += purged;
    return total;
  }

  /** One batch for each organization. Gives the number of events deleted. */
  private async round(): Promise<number> {
    const { db, cutoff } = this;
    const organizations = await db.rows<{ id: string }>(sql`
      select organization_id as id from rosters where ${cutoff} > (
        select received_at from published_events where organization_id = rosters.organization_id order by position limit 1)`);
    let purged = 0;
    for (const { id } of organizations)
      purged += await db.transaction((transaction) => this.purgeBatch(transaction, id));
    if (purged > 0) return purged;

    await db.run(sql`delete from dead_letters where received_at < ${cutoff}`);
    await db.run(sql`delete from attempt_counts where minute < ${cutoff}`);
    await db.run(sql`delete from replays where finished_at < ${cutoff}`);
    return 0;
  }

  private async purgeBatch(db: Db, organizationId: string): Promise<number> {
    await this.directory.lockOne(db, organizationId);
    const oldest = await db.rows<{ position: number; isExpired: boolean }>(sql`
      select position, received_at < ${this.cutoff} as is_expired from published_events
      where organization_id = ${organizationId} order by position limit ${BATCH_SIZE}`);
    const firstKept = oldest.findIndex(({ isExpired }) => !isExpired);
    const expired = firstKept < 0 ? oldest : oldest.slice(0, firstKept);
    const last = expired.at(-1)?.position;
    if (last === undefined) return 0;

    // The events go first: from then on, a leased delivery of theirs cannot join the log as pending.
    await db.run(sql`
      with purged as (delete from published_events where organization_id = ${organizationId} and position <= ${last} returning key)
      delete from held_events where key in (table purged)`);
    const theirs: Sql = sql`position <= ${last}
      and webhook_id = any(array(select webhook_id from endpoints where organization_id = ${organizationId}))`;
    await db.run(sql`delete from deliveries where ${theirs}`);
    await db.run(sql`delete from later_attempts where ${theirs}`);
    const abandoned = await db.rows<Line>(
      sql`delete from queue where ${theirs} returning webhook_id, subject_id`,
    );
    await advanceLines(db, abandoned);
    if (abandoned.length > 0)
      log.warn({ organizationId, deliveries: abandoned.length }, 'deliveries expired while still waiting');
    return expired.length;
  }
}
