import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { ApiKeyHandlers } from './api-key.handlers';
import { ApiKeyTable } from './api-key.table';
import { apiKeys } from './api-key.view';
import { CredentialCleanup } from './credential-cleanup';

const views = migration(
  '0002-api-key-views',
  `alter table api_keys add column view text not null default 'working';`,
);

@Capability({
  handlers: [ApiKeyHandlers],
  providers: [CredentialCleanup],
  aggregates: [apiKeys],
  entities: [ApiKeyTable],
  migrations: [views],
})
export class ApiKeysModule {}
