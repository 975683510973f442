import type { Permission } from '@countersign/access';
import type { IssuedApiKey } from '@countersign/contracts';
import { type Aggregate, type EventSession, instant, upsert } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { storeCredential } from './credential';

interface KeyTerms {
  userId: string;
  name: string;
  permissions: Permission[] | null;
  expiresAt: string | null;
}

type ApiKey = KeyTerms & { id: string; organizationId: string };
type ApiKeyEvent = KeyTerms & { type: 'ApiKeyIssued' };

export const ApiKeyView = defineEntity({
  name: 'ApiKey',
  tableName: 'api_keys',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    userId: p.uuid(),
    name: p.text(),
    permissions: p.json<Permission[]>().nullable(),
    expiresAt: instant().nullable(),
  },
});

export const apiKeys: Aggregate<ApiKey, ApiKeyEvent> = {
  kind: 'api_key',
  initialState: { id: '', organizationId: '', userId: '', name: '', permissions: [], expiresAt: null },
  evolve: (_, { type, ...terms }, { streamId, organizationId }) => ({
    ...terms,
    id: streamId,
    organizationId,
  }),
  tables: ['api_keys'],
  project: (db, streams) =>
    upsert(
      db,
      ApiKeyView,
      streams.map(({ state }) => state),
    ),
};

export async function issueApiKey(
  events: EventSession,
  organizationId: string,
  terms: KeyTerms,
): Promise<IssuedApiKey> {
  const apiKey = await events.start(apiKeys, { organizationId, libraryId: null }, [
    { type: 'ApiKeyIssued', ...terms },
  ]);
  return { id: apiKey.id, key: await storeCredential(events.db, 'csk', apiKey) };
}
