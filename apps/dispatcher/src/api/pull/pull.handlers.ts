import { DEFAULT_PAGE_SIZE, invalid, type PulledMessages, PullMessages } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Clock, isStopping } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import { signedMessage } from '../../delivery/http/formats/message';
import { PollNotifier } from '../../delivery/poll-notifier';
import {
  acknowledge,
  acknowledgedUpTo,
  messagesAfter,
  type PositionRange,
} from '../../delivery/store/pull-messages';
import { requireVisible } from '../reach';

/** How soon a long poll sees what another replica stored. */
const POLL_MS = 500;

const cursorOf = ({ after, to }: PositionRange): string => `${after}-${to}`;

function rangeOf(cursor: string): PositionRange {
  const [, after, to] = /^(\d{1,15})-(\d{1,15})$/.exec(cursor) ?? [];
  if (!after || Number(after) > Number(to))
    throw invalid('cursor', 'must be one that an earlier answer gave');
  return { after: Number(after), to: Number(to) };
}

@Injectable()
export class PullHandlers {
  constructor(
    private readonly cache: SubscriptionCache,
    private readonly pollNotifier: PollNotifier,
    private readonly clock: Clock,
  ) {}

  @Handles(PullMessages)
  async pull(
    { webhookId, cursor, limit = DEFAULT_PAGE_SIZE, wait = 0 }: PullMessages,
    context: QueryContext,
  ): Promise<PulledMessages> {
    const { db } = context;
    const deadline = Date.now() + wait * 1000;
    if (!(await this.cache.endpointOf(context, webhookId)).pull)
      throw invalid('webhookId', 'names a webhook that has a URL; only one made with pull can be fetched');
    const taken = cursor === undefined ? undefined : rangeOf(cursor);
    if (taken) await acknowledge(db, webhookId, taken, this.clock.now());
    const after = taken?.to ?? (await acknowledgedUpTo(db, webhookId));

    const window = { after, limit, onlyPending: !taken };
    let page = await messagesAfter(db, webhookId, window);
    while (page.rows.length === 0 && Date.now() < deadline && !isStopping()) {
      await this.pollNotifier.wait(webhookId, Math.max(0, Math.min(POLL_MS, deadline - Date.now())));
      page = await messagesAfter(db, webhookId, window);
    }
    const events = page.rows.map(({ event }) => event);
    // Skipping one that the caller may not read would acknowledge it unseen.
    for (const event of events) {
      context.require(event.permission, event.libraryId);
      requireVisible(context, event);
    }

    const endpoint = await this.cache.endpointOf(context, webhookId);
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
      nextCursor: cursorOf({ after, to: page.rows.at(-1)?.pullPosition ?? after }),
      hasMore: page.hasMore,
    };
  }
}
