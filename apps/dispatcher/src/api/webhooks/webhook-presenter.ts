import type { Webhook } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { anyId, type RowOf } from '@countersign/database';
import { Clock, Vault } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { isActive } from '../../subscriptions/cache/endpoint';
import type { OrganizationSubscriptions } from '../../subscriptions/cache/organization-subscriptions';
import { type OwnerAccess, OwnerAccessCache } from '../../subscriptions/cache/owner-access-cache';
import type { Catalogue } from '../../subscriptions/event-types/catalogue';
import { librariesCovered } from '../reach';
import { MASK, openSecrets } from '../../subscriptions/webhooks/secrets';
import type { WebhookState } from '../../subscriptions/webhooks/webhook';
import { EndpointTable } from '../../subscriptions/cache/endpoint.tables';

function withheldFrom(webhook: WebhookState, catalogue: Catalogue, access: OwnerAccess): string[] {
  const { maker, libraryId } = webhook;
  const covered = librariesCovered(libraryId, access.overridesOf(maker));
  return catalogue.expand(webhook).filter((name) => {
    const type = catalogue.find(name);
    return type && !covered.every((each) => access.mayRead(maker, type.permission, each));
  });
}

/** Joins webhooks with their health, and with as much of their secrets as the caller may see. */
@Injectable()
export class WebhookPresenter {
  constructor(
    private readonly vault: Vault,
    private readonly owners: OwnerAccessCache,
    private readonly clock: Clock,
  ) {}

  async one(
    webhook: WebhookState,
    subscriptions: OrganizationSubscriptions,
    context: QueryContext,
  ): Promise<Webhook> {
    return (await this.all([webhook], subscriptions, context))[0] as Webhook;
  }

  async all(
    webhooks: WebhookState[],
    subscriptions: OrganizationSubscriptions,
    context: QueryContext,
  ): Promise<Webhook[]> {
    const rows = await context.db
      .selectFrom(EndpointTable)
      .selectAll()
      .where('webhookId', '=', anyId(webhooks.map(({ id }) => id)))
      .execute();
    const endpoints = new Map(rows.map((row) => [row.webhookId, row]));
    const access = await this.owners.accessOf(subscriptions);
    const now = this.clock.now().toISOString();

    return webhooks.map((state): Webhook => {
      const { maker, disabledFor, ...webhook } = state;
      const { sealedSecrets, failingSince, pausedUntil, throttledUntil } = endpoints.get(webhook.id) as RowOf<
        typeof EndpointTable
      >;
      const { signing, previous, headers } = openSecrets(this.vault, sealedSecrets);
      // A maker who is new to the cache has just been checked against the whole subscription.
      const isJudged = isActive(state) && access.covers(maker);
      return {
        ...webhook,
        events: subscriptions.catalogue.expand(webhook),
        allEvents: webhook.events === null,
        withheldEvents: isJudged ? withheldFrom(state, subscriptions.catalogue, access) : [],
        headers: headers.map(({ name }) => ({ name, value: MASK })),
        signingSecret: context.can('webhooks.manage', webhook.libraryId) ? signing : null,
        previousSecretExpiresAt: previous && previous.until > now ? previous.until : null,
        status: !isActive(state) ? 'disabled' : failingSince ? 'failing' : 'active',
        failingSince,
        pausedUntil: isActive(state)
          ? throttledUntil && throttledUntil > now
            ? throttledUntil
            : pausedUntil
          : null,
        disabledReason: webhook.isEnabled ? null : (disabledFor ?? 'manual'),
        makerId: maker.userId,
      };
    });
  }
}
