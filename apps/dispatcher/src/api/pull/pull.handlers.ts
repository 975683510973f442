import { DEFAULT_PAGE_SIZE, invalid, type PulledMessages, PullMessages } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { Clock, isStopping } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { MAX_PAGE_BYTES } from '../delivery-log/delivery-log';
import { Directory } from '../../subscriptions/directory/directory';
import { signedMessage } from '../../delivery/http/formats/message';
import type { PlacedEvent } from '../../published-events/event';
import { SIZE } from '../../published-events/event-table';
import { Doorbell } from './doorbell';
import { acknowledge, cursorOf, stretchOf } from './pull-cursor';

/** How soon a long poll sees what another replica stored. */
const POLL_MS = 500;

type Pulled = PlacedEvent & { found: number };

function fetchAfter(
  db: Db,
  webhookId: string,
  after: number,
  limit: number,
  onlyPending: boolean,
): Promise<Pulled[]> {
  return db.rows(sql`
    select * from (
      select published_events.*, count(*) over () as found, sum(${SIZE}) over (order by next.position) - ${SIZE} as before
      from (select position, event_key from deliveries
            where webhook_id = ${webhookId} and position > ${after} and (status = 'PENDING' or not ${onlyPending})
            order by position limit ${limit + 1}) as next
      join published_events on key = event_key
    ) as weighed where before < ${MAX_PAGE_BYTES} order by position limit ${limit}`);
}

@Injectable()
export class PullHandlers {
  constructor(
    private readonly directory: Directory,
    private readonly doorbell: Doorbell,
    private readonly clock: Clock,
  ) {}

  @Handles(PullMessages)
  async pull(
    { webhookId, cursor, limit = DEFAULT_PAGE_SIZE, wait = 0 }: PullMessages,
    context: QueryContext,
  ): Promise<PulledMessages> {
    const { db } = context;
    const deadline = Date.now() + wait * 1000;
    if (!(await this.directory.endpointOf(context, webhookId)).pull)
      throw invalid('webhookId', 'names a webhook that has a URL; only one made with pull can be fetched');
    const taken = cursor === undefined ? undefined : stretchOf(cursor);
    if (taken) await acknowledge(db, webhookId, taken);
    const stored = await db.row<{ pulledTo: number }>(
      sql`select pulled_to from endpoints where webhook_id = ${webhookId}`,
    );
    const after = taken?.to ?? stored?.pulledTo ?? 0;

    let events = await fetchAfter(db, webhookId, after, limit, !taken);
    while (events.length === 0 && Date.now() < deadline && !isStopping()) {
      await this.doorbell.wait(webhookId, Math.max(0, Math.min(POLL_MS, deadline - Date.now())));
      events = await fetchAfter(db, webhookId, after, limit, !taken);
    }
    // Skipping one that the caller may not read would acknowledge it unseen.
    for (const { permission, libraryId } of events) context.require(permission, libraryId);

    const endpoint = await this.directory.endpointOf(context, webhookId);
    return {
      messages: events.map((event) => {
        const { id, headers, body } = signedMessage(
          endpoint,
          endpoint.secrets(),
          event,
          this.clock.now().getTime(),
        );
        return { id, event: event.type, headers, body: body.toString() };
      }),
      nextCursor: cursorOf({ after, to: events.at(-1)?.position ?? after }),
      hasMore: (events[0]?.found ?? 0) > events.length,
    };
  }
}
