import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { AddressGuardModule } from '../address-guard/address-guard.module';
import { SigningSecrets } from './signing-secrets';
import { WebhookHandlers } from './webhook.handlers';
import { webhooks, WebhookView } from './webhook.view';

const tables = migration(
  '0001-webhooks',
  `
  create table webhooks (
    id uuid primary key,
    organization_id uuid not null,
    library_id uuid,
    name text not null,
    description text,
    url text not null,
    events jsonb,
    format text not null,
    timeout_seconds integer not null,
    max_retries integer not null,
    is_enabled boolean not null,
    is_archived boolean not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create unique index on webhooks (organization_id, library_id, name) nulls not distinct where not is_archived;

  create table signing_secrets (webhook_id uuid primary key, sealed text not null);
  `,
);

@Capability({
  imports: [AddressGuardModule],
  handlers: [WebhookHandlers],
  providers: [SigningSecrets],
  exports: [SigningSecrets],
  aggregates: [webhooks],
  entities: [WebhookView],
  migrations: [tables],
})
export class WebhooksModule {}
