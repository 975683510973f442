import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { SamlProviderTable, SamlRequestTable } from './saml.tables';
import { SamlSettingsHandlers } from './settings.handlers';
import { SamlSignInHandlers } from './sign-in.handlers';

const tables = migration(
  '0001-saml',
  `
  create table saml_providers (
    organization_id uuid primary key,
    entity_id text not null,
    sso_url text not null,
    certificate text not null,
    configured_by_id uuid not null,
    configured_at timestamptz not null
  );

  create table saml_requests (id text primary key, organization_id uuid not null, expires_at timestamptz not null);
  create index on saml_requests (expires_at);
  `,
);

@Capability({
  handlers: [SamlSettingsHandlers, SamlSignInHandlers],
  entities: [SamlProviderTable, SamlRequestTable],
  migrations: [tables],
})
export class SamlModule {}
