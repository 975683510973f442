import { Capability } from '@countersign/cqrs';
import { ApiKeyHandlers } from './api-key.handlers';
import { ApiKeyTable } from './api-key.table';
import { apiKeys } from './api-key.view';
import { CredentialCleanup } from './credential-cleanup';

@Capability({
  handlers: [ApiKeyHandlers],
  providers: [CredentialCleanup],
  aggregates: [apiKeys],
  entities: [ApiKeyTable],
})
export class ApiKeysModule {}
