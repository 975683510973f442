import {
  type ApiKey,
  CreateApiKey,
  type IssuedApiKey,
  ListApiKeys,
  type Page,
  RevokeApiKey,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { accessOf } from '../../access/policy/policy';
import { loadPolicy } from '../../access/policy/policy.view';
import { credentialOf } from '../credentials/credential.store';
import { assertMayRevokeKey, newApiKey, revokeKey } from './api-key';
import { apiKeys, issueApiKey, pageOfApiKeys, readApiKey } from './api-key.view';

export class ApiKeyHandlers {
  @Handles(CreateApiKey)
  async create(command: CreateApiKey, { events, db, caller }: CommandContext): Promise<IssuedApiKey> {
    const details = newApiKey(command, caller, await credentialOf(db, caller), events.now);
    const { id, key } = await issueApiKey(events, caller.organizationId, details);
    return { ...(await readApiKey(db, id)), key };
  }

  @Handles(ListApiKeys)
  list(query: ListApiKeys, { db, caller }: QueryContext): Promise<Page<ApiKey>> {
    return pageOfApiKeys(db, caller.organizationId, query);
  }

  @Handles(RevokeApiKey)
  async revoke({ id }: RevokeApiKey, { events, db, caller }: CommandContext): Promise<boolean> {
    const { userId } = await events.change(apiKeys, id, revokeKey);
    const policy = await loadPolicy(db, caller.organizationId, [userId]);
    assertMayRevokeKey(caller, id, accessOf(policy, userId, events.now));
    return true;
  }
}
