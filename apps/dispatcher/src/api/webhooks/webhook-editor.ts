import { invalid, type Webhook, type WebhookOptions } from '@countersign/contracts';
import type { CommandContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { AddressGuard } from '../../delivery/http/address-guard/address-guard';
import { DeliverySupervisor } from '../../delivery/delivery-supervisor';
import { cancelWaiting } from '../../delivery/store/cancel';
import { SubscriptionCache } from '../../subscriptions/cache/subscription-cache';
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import { generateSecret } from '../../delivery/http/formats/signing';
import { requireReadable, requireSubscription, requireVisible } from '../reach';
import {
  mergeHeaders,
  NO_SECRETS,
  sealSecrets,
  type Secrets,
  splitUrl,
} from '../../subscriptions/webhooks/secrets';
import {
  change,
  create,
  type Maker,
  type FixedSettings,
  type WebhookEvent,
  type WebhookSettings,
  widens,
} from '../../subscriptions/webhooks/webhook';
import { WebhookPresenter } from './webhook-presenter';
import { webhooks } from '../../subscriptions/webhooks/webhook.view';
import { EndpointTable } from '../../subscriptions/cache/endpoint.tables';
import { typesQueuedFor } from '../../delivery/store/statistics';
import { resetHealth } from '../../delivery/store/endpoint-health';

export interface WebhookInput extends WebhookOptions {
  events?: string[] | null;
  previous?: Secrets['previous'];
  takeOver?: boolean;
}

const makerOf = ({ caller }: CommandContext): Maker => ({
  userId: caller.userId,
  keyPermissions: caller.access.keyPermissions,
  ...(caller.access.keyView === 'released' && { keyView: 'released' }),
});

/** Parts what is asked for into what the log may hold and what must be sealed. */
function separate(
  input: WebhookInput,
  stored: Secrets,
): { settings: Partial<WebhookSettings>; secrets: Secrets } {
  const { url, events, filter, headers, signingSecret, previous = null, ...plain } = input;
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

/** Makes and changes webhooks, and keeps their secrets, their waiting deliveries and the cache in step. */
@Injectable()
export class WebhookEditor {
  constructor(
    private readonly guard: AddressGuard,
    private readonly vault: Vault,
    private readonly cache: SubscriptionCache,
    private readonly presenter: WebhookPresenter,
    private readonly supervisor: DeliverySupervisor,
  ) {}

  async add(nature: FixedSettings, input: WebhookInput, context: CommandContext): Promise<Webhook> {
    if (input.url) await this.guard.checkUrl(input.url);
    const { db, tenant } = context;
    const id = uuid();
    const { settings, secrets } = separate(
      { ...input, signingSecret: input.signingSecret ?? generateSecret() },
      NO_SECRETS,
    );
    const events = create(nature, {
      ...settings,
      name: input.name ?? `Webhook ${id}`,
      maker: makerOf(context),
    });

    const subscriptions = await this.cache.lockOne(db, tenant.organizationId);
    requireSubscription(
      context,
      { ...nature, ...tenant, events: settings.events ?? null },
      subscriptions.catalogue,
    );
    const webhook = await context.events.start(webhooks, { ...tenant, id }, events);
    await db
      .insertInto(EndpointTable)
      .values({
        webhookId: id,
        organizationId: tenant.organizationId,
        sealedSecrets: sealSecrets(this.vault, secrets),
      })
      .execute();
    await this.cache.touchEndpoint(db, subscriptions, id);
    return this.presenter.one(webhook, subscriptions, context);
  }

  async revise(
    id: string,
    context: CommandContext,
    inputFor: WebhookInput | ((endpoint: Endpoint, subscriptions: OrganizationSubscriptions) => WebhookInput),
  ): Promise<Webhook> {
    const { db } = context;
    // The look-up comes before the lock, which would make the organization's intake wait for it.
    const seen = await this.cache.of(context);
    const before = seen.endpoint(id) as Endpoint;
    const { takeOver, ...input } = typeof inputFor === 'function' ? inputFor(before, seen) : inputFor;
    if (input.url && input.url !== before.url) await this.guard.checkUrl(input.url);

    const subscriptions = await this.cache.lockOne(db, before.organizationId);
    const { settings, secrets } = separate(input, before.secrets());
    const isMoved = settings.url !== undefined && settings.url !== before.url;
    for (const type of settings.events ?? []) subscriptions.catalogue.require(type, 'events');
    if (takeOver || widens(before, settings)) {
      const { events = before.events } = settings;
      requireSubscription(context, { ...before, events }, subscriptions.catalogue);
      settings.maker = makerOf(context);
    }
    if (isMoved)
      for (const queued of await typesQueuedFor(db, id)) {
        requireReadable(context, queued, before.libraryId);
        requireVisible(context, queued);
      }

    const isRekeyed = JSON.stringify(secrets) !== JSON.stringify(before.secrets());
    const rekeying: WebhookEvent[] = isRekeyed ? [{ type: 'WebhookSecretsChanged' }] : [];
    const webhook = await context.events.change(webhooks, id, (state) => [
      ...change(state, settings),
      ...rekeying,
    ]);
    if (before.isEnabled && !webhook.isEnabled) await cancelWaiting(db, id, 'The webhook was disabled.');
    if (isRekeyed) await this.seal(db, id, secrets);
    if (isMoved || (webhook.isEnabled && !before.isEnabled)) await resetHealth(db, id);
    await this.publish(id, subscriptions, context);
    return this.presenter.one(webhook, subscriptions, context);
  }

  async archive(id: string, context: CommandContext): Promise<Webhook> {
    const subscriptions = await this.cache.lockOne(context.db, context.tenant.organizationId);
    const webhook = await context.events.change(webhooks, id, () => [{ type: 'WebhookArchived' }]);
    await cancelWaiting(context.db, id, 'The webhook was archived.');
    await this.seal(context.db, id, NO_SECRETS);
    await this.publish(id, subscriptions, context);
    return this.presenter.one(webhook, subscriptions, context);
  }

  private async seal(db: Db, id: string, secrets: Secrets): Promise<void> {
    await db
      .updateTable(EndpointTable)
      .set({ sealedSecrets: sealSecrets(this.vault, secrets) })
      .where('webhookId', '=', id)
      .execute();
  }

  private async publish(
    id: string,
    subscriptions: OrganizationSubscriptions,
    { db, events }: CommandContext,
  ): Promise<void> {
    await this.cache.touchEndpoint(db, subscriptions, id);
    events.afterCommit(() => this.supervisor.refresh());
  }
}
