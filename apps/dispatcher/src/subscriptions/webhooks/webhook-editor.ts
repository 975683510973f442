import type { Permission } from '@countersign/access';
import { invalid, type Webhook, type WebhookOptions } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { AddressGuard } from '../../delivery/http/address-guard/address-guard';
import { Courier } from '../../delivery/courier';
import { cancelWaiting } from '../../delivery/queue';
import { Directory } from '../directory/directory';
import type { Endpoint } from '../directory/endpoint';
import type { Roster } from '../directory/roster';
import { generateSecret } from '../../delivery/http/formats/signing';
import { requireReadable, requireSubscription } from './reach';
import { mergeHeaders, NO_SECRETS, sealSecrets, type Secrets, splitUrl } from './secrets';
import {
  change,
  create,
  type Maker,
  type Nature,
  type WebhookEvent,
  type WebhookSettings,
  widens,
} from './webhook';
import { WebhookPresenter } from './webhook-presenter';
import { webhooks } from './webhook.view';

export interface Wishes extends WebhookOptions {
  events?: string[] | null;
  previous?: Secrets['previous'];
  takeOver?: boolean;
}

const makerOf = ({ caller }: CommandContext): Maker => ({
  userId: caller.userId,
  keyPermissions: caller.access.keyPermissions,
});

/** Parts what is asked for into what the log may hold and what must be sealed. */
function sortOut(wishes: Wishes, stored: Secrets): { settings: Partial<WebhookSettings>; secrets: Secrets } {
  const { url, events, filter, headers, signingSecret, previous = null, ...plain } = wishes;
  const target = url === undefined ? undefined : splitUrl(url, stored.basicCredentials);
  const secrets: Secrets = {
    ...stored,
    ...(signingSecret !== undefined &&
      signingSecret !== stored.signing && { signing: signingSecret, previous }),
    ...(target && { basicCredentials: target.basicCredentials }),
    ...(headers && { headers: mergeHeaders(headers, stored.headers) }),
  };
  if (secrets.basicCredentials && secrets.headers.some(({ name }) => name.toLowerCase() === 'authorization'))
    throw invalid('headers', 'must not hold Authorization while the URL has credentials');
  const settings = {
    ...plain,
    url: target?.url,
    events: events && [...new Set(events)],
    filter: filter && { ...filter },
  };
  return { settings, secrets };
}

/** Makes and changes webhooks, and keeps their secrets, their waiting deliveries and the directory in step. */
@Injectable()
export class WebhookEditor {
  constructor(
    private readonly guard: AddressGuard,
    private readonly vault: Vault,
    private readonly directory: Directory,
    private readonly presenter: WebhookPresenter,
    private readonly courier: Courier,
  ) {}

  async add(nature: Nature, wishes: Wishes, context: CommandContext): Promise<Webhook> {
    if (wishes.url) await this.guard.checkUrl(wishes.url);
    const { db, tenant } = context;
    const id = uuid();
    const { settings, secrets } = sortOut(
      { ...wishes, signingSecret: wishes.signingSecret ?? generateSecret() },
      NO_SECRETS,
    );
    const events = create(nature, {
      ...settings,
      name: wishes.name ?? `Webhook ${id}`,
      maker: makerOf(context),
    });

    const roster = await this.directory.lockOne(db, tenant.organizationId);
    requireSubscription(context, { ...nature, ...tenant, events: settings.events ?? null }, roster.catalogue);
    const webhook = await context.events.start(webhooks, { ...tenant, id }, events);
    await db.run(sql`
      insert into endpoints (webhook_id, organization_id, sealed_secrets)
      values (${id}, ${tenant.organizationId}, ${sealSecrets(this.vault, secrets)})`);
    await this.directory.touchEndpoint(db, roster, id);
    return this.presenter.one(webhook, roster, context);
  }

  async revise(
    id: string,
    context: CommandContext,
    wishesFor: Wishes | ((endpoint: Endpoint, roster: Roster) => Wishes),
  ): Promise<Webhook> {
    const { db } = context;
    // The look-up comes before the lock, which would make the organization's intake wait for it.
    const seen = await this.directory.of(context);
    const before = seen.endpoint(id) as Endpoint;
    const { takeOver, ...wishes } = typeof wishesFor === 'function' ? wishesFor(before, seen) : wishesFor;
    if (wishes.url && wishes.url !== before.url) await this.guard.checkUrl(wishes.url);

    const roster = await this.directory.lockOne(db, before.organizationId);
    const { settings, secrets } = sortOut(wishes, before.secrets());
    const isMoved = settings.url !== undefined && settings.url !== before.url;
    for (const type of settings.events ?? []) roster.catalogue.require(type, 'events');
    if (takeOver || widens(before, settings)) {
      const { events = before.events } = settings;
      requireSubscription(context, { ...before, events }, roster.catalogue);
      settings.maker = makerOf(context);
    }
    if (isMoved)
      for (const type of await typesWaitingFor(db, id)) requireReadable(context, type, before.libraryId);

    const isRekeyed = JSON.stringify(secrets) !== JSON.stringify(before.secrets());
    const rekeying: WebhookEvent[] = isRekeyed ? [{ type: 'WebhookSecretsChanged' }] : [];
    const webhook = await context.events.change(webhooks, id, (state) => [
      ...change(state, settings),
      ...rekeying,
    ]);
    if (before.isEnabled && !webhook.isEnabled) await cancelWaiting(db, id, 'The webhook was disabled.');
    if (isRekeyed) await this.seal(db, id, secrets);
    if (isMoved || (webhook.isEnabled && !before.isEnabled)) {
      await db.run(
        sql`update endpoints set failing_since = null, paused_until = null, verdict = null where webhook_id = ${id}`,
      );
    }
    await this.publish(id, roster, context);
    return this.presenter.one(webhook, roster, context);
  }

  async archive(id: string, context: CommandContext): Promise<Webhook> {
    const roster = await this.directory.lockOne(context.db, context.tenant.organizationId);
    const webhook = await context.events.change(webhooks, id, () => [{ type: 'WebhookArchived' }]);
    await cancelWaiting(context.db, id, 'The webhook was archived.');
    await this.seal(context.db, id, NO_SECRETS);
    await this.publish(id, roster, context);
    return this.presenter.one(webhook, roster, context);
  }

  private seal(db: Db, id: string, secrets: Secrets): Promise<void> {
    return db.run(
      sql`update endpoints set sealed_secrets = ${sealSecrets(this.vault, secrets)} where webhook_id = ${id}`,
    );
  }

  private async publish(id: string, roster: Roster, { db, events }: CommandContext): Promise<void> {
    await this.directory.touchEndpoint(db, roster, id);
    events.afterCommit(() => this.courier.lookAround());
  }
}

/** They may be of types to which it is no longer subscribed. */
function typesWaitingFor(db: Db, webhookId: string): Promise<{ name: string; permission: Permission }[]> {
  return db.rows(sql`
    select distinct type as name, permission from queue join published_events on key = event_key
    where webhook_id = ${webhookId}`);
}
