import {
  CancelReplay,
  errorCode,
  forbidden,
  GetReplay,
  invalid,
  ListReplays,
  notFound,
  type Page,
  RecoverDeliveries,
  type Replay,
  ReplayEvents,
  RetryDelivery,
  type WebhookLog,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { paginateSql, sql } from '@countersign/database';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { presentDelivery, readDelivery } from '../delivery-log/delivery-log';
import { Courier } from '../../delivery/courier';
import { hurry } from '../../delivery/queue';
import { Directory } from '../../subscriptions/directory/directory';
import type { Endpoint } from '../../subscriptions/directory/endpoint';
import type { Roster } from '../../subscriptions/directory/roster';
import { Standing } from '../../subscriptions/directory/standing';
import { requireSubscription } from '../../subscriptions/webhooks/reach';
import { eventsOfPeriod, Replayer } from './replayer';
import { resend } from './resend';

const webhookDisabled = errorCode('WEBHOOK_DISABLED', 409, 'Nothing is sent to a webhook that is disabled.');

function enabledIn(roster: Roster, webhookId: string): Endpoint {
  const endpoint = roster.endpoint(webhookId) as Endpoint;
  if (!endpoint.isEnabled) throw webhookDisabled('The webhook is disabled; enable it first.');
  return endpoint;
}

@Injectable()
export class ReplayHandlers {
  constructor(
    private readonly directory: Directory,
    private readonly standing: Standing,
    private readonly courier: Courier,
    private readonly replayer: Replayer,
  ) {}

  @Handles(RetryDelivery)
  async retry({ webhookId, id }: RetryDelivery, context: CommandContext): Promise<WebhookLog> {
    const { db } = context;
    const roster = await this.directory.lockOne(db, context.tenant.organizationId);
    const endpoint = enabledIn(roster, webhookId);
    const event = await readDelivery(db, webhookId, id);
    context.require(event.permission, event.libraryId);
    if (!(await this.standing.makersOf(roster)).mayRead(endpoint.maker, event.permission, event.libraryId))
      throw forbidden(`The webhook’s maker no longer has the permission ${event.permission}.`);

    await (endpoint.pull ? resend(db, endpoint, [event]) : hurry(db, { endpoint, event }));
    await this.directory.touchEndpoint(db, roster, webhookId);
    context.events.afterCommit(() => this.courier.lookAround());
    return presentDelivery(await readDelivery(db, webhookId, id), endpoint, context);
  }

  @Handles(RecoverDeliveries)
  recover(command: RecoverDeliveries, context: CommandContext): Promise<Replay> {
    return this.start(command, 'failed', context);
  }

  @Handles(ReplayEvents)
  replay(command: ReplayEvents, context: CommandContext): Promise<Replay> {
    return this.start(command, command.includeDelivered ? 'all' : 'undelivered', context);
  }

  @Handles(CancelReplay)
  async cancel(command: CancelReplay, context: CommandContext): Promise<Replay> {
    await context.db.run(sql`
      update replays set status = 'cancelled', finished_at = now()
      where id = ${command.id} and webhook_id = ${command.webhookId} and status = 'running'`);
    return this.get(command, context);
  }

  @Handles(GetReplay)
  async get({ webhookId, id }: GetReplay, { db }: QueryContext): Promise<Replay> {
    const replay = await db.row<Replay>(
      sql`select * from replays where id = ${id} and webhook_id = ${webhookId}`,
    );
    if (!replay) throw notFound('replay', id);
    return replay;
  }

  @Handles(ListReplays)
  list(query: ListReplays, { db }: QueryContext): Promise<Page<Replay>> {
    return paginateSql(
      db,
      { from: sql`replays`, where: sql`webhook_id = ${query.webhookId}`, newestFirst: true },
      query,
    );
  }

  private async start(
    command: RecoverDeliveries,
    scope: Replay['scope'],
    context: CommandContext,
  ): Promise<Replay> {
    const { db, events } = context;
    const { webhookId, since, until = events.now } = command;
    if (since > until) throw invalid('since', 'must not be after until, or in the future');
    const roster = await this.directory.of(context);
    const { organizationId } = roster;
    requireSubscription(context, enabledIn(roster, webhookId), roster.catalogue);

    // The count comes before the organization's lock, which intake would wait for.
    const replay = await db.row<Replay>(sql`
      insert into replays (id, webhook_id, organization_id, scope, since, until, total, reached, last_position)
      select ${uuid()}, ${webhookId}, ${organizationId}, ${scope}, ${since}, ${until},
             count(*), coalesce(min(position) - 1, 0), coalesce(max(position), 0)
      from ${eventsOfPeriod(organizationId, since, until)} returning *`);
    await this.directory.touchEndpoint(db, roster, webhookId);
    events.afterCommit(() => this.replayer.wake());
    return replay as Replay;
  }
}
