import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { AddressGuardModule } from '../../delivery/http/address-guard/address-guard.module';
import { DeliveryModule } from '../../delivery/delivery.module';
import { DirectoryModule } from '../directory/directory.module';
import { WebhookEditor } from './webhook-editor';
import { WebhookPresenter } from './webhook-presenter';
import { WebhookHandlers } from './webhook.handlers';
import { webhooks, WebhookView } from './webhook.view';

const tables = migration(
  '0001-webhooks',
  `
  create table webhooks (
    id uuid primary key,
    organization_id uuid not null,
    library_id uuid,
    format text not null,
    ordered boolean not null,
    pull boolean not null,
    name text not null,
    description text,
    url text,
    events jsonb,
    filter jsonb,
    maker jsonb not null,
    timeout_seconds integer not null,
    max_retries integer not null,
    rate_limit integer,
    auto_disable boolean not null,
    is_enabled boolean not null,
    disabled_for text,
    is_archived boolean not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
  );
  create unique index on webhooks (organization_id, library_id, name) nulls not distinct where not is_archived;
  `,
);

@Capability({
  imports: [AddressGuardModule, DirectoryModule, DeliveryModule],
  handlers: [WebhookHandlers],
  providers: [WebhookEditor, WebhookPresenter],
  aggregates: [webhooks],
  entities: [WebhookView],
  migrations: [tables],
})
export class WebhooksModule {}
