import { Capability } from '@countersign/cqrs';
import { EndpointTable, OrganizationRevisionTable } from './cache/endpoint.tables';
import { OwnerAccessCache } from './cache/owner-access-cache';
import { SubscriptionCache } from './cache/subscription-cache';
import { eventTypes, EventTypeTable } from './event-types/event-type';
import { SUBSCRIPTION_MIGRATIONS } from './subscriptions.migrations';
import { webhooks, WebhookTable } from './webhooks/webhook.view';

const providers = [SubscriptionCache, OwnerAccessCache];

@Capability({
  providers,
  exports: providers,
  aggregates: [webhooks, eventTypes],
  entities: [WebhookTable, EventTypeTable, EndpointTable, OrganizationRevisionTable],
  migrations: SUBSCRIPTION_MIGRATIONS,
})
export class SubscriptionsModule {}
