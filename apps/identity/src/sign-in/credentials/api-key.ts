import type { Permission } from '@countersign/access';
import { instant, sql, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import { defineEntity, p } from '@mikro-orm/core';
import { endSignIns, storeCredential } from './credential';

interface KeyTerms {
  userId: string;
  name: string;
  permissions: Permission[] | null;
  expiresAt: string | null;
}

export type ApiKeyState = KeyTerms & {
  id: string;
  organizationId: string;
  createdAt: string;
  revokedAt: string | null;
};
type ApiKeyEvent = (KeyTerms & { type: 'ApiKeyIssued' }) | { type: 'ApiKeyRevoked'; userId: string };

export const ApiKeyView = defineEntity({
  name: 'ApiKey',
  tableName: 'api_keys',
  properties: {
    id: p.uuid().primary(),
    organizationId: p.uuid(),
    userId: p.uuid(),
    name: p.text(),
    permissions: p.json<Permission[]>().nullable(),
    createdAt: instant(),
    expiresAt: instant().nullable(),
    revokedAt: instant().nullable(),
  },
});

export const apiKeys: Aggregate<ApiKeyState, ApiKeyEvent> = {
  kind: 'api_key',
  initialState: {
    id: '',
    organizationId: '',
    userId: '',
    name: '',
    permissions: [],
    createdAt: '',
    expiresAt: null,
    revokedAt: null,
  },
  evolve: (key, { type, ...terms }, { streamId: id, organizationId, occurredAt }) =>
    type === 'ApiKeyIssued'
      ? { ...key, ...terms, id, organizationId, createdAt: occurredAt }
      : { ...key, revokedAt: occurredAt },
  tables: ['api_keys'],
  project: (db, streams) =>
    upsert(
      db,
      ApiKeyView,
      streams.map(({ state }) => state),
    ),
};

export const revoke = ({ revokedAt, userId }: ApiKeyState): ApiKeyEvent[] =>
  revokedAt ? [] : [{ type: 'ApiKeyRevoked', userId }];

export async function issueApiKey(
  events: EventSession,
  organizationId: string,
  terms: KeyTerms,
): Promise<{ id: string; key: string }> {
  const apiKey = await events.start(apiKeys, { organizationId, libraryId: null }, [
    { type: 'ApiKeyIssued', ...terms },
  ]);
  return { id: apiKey.id, key: await storeCredential(events.db, 'api_key', apiKey) };
}

export async function revokeCredentialsOf(
  events: EventSession,
  organizationId: string,
  userId: string,
): Promise<void> {
  const theirs = sql`organization_id = ${organizationId} and user_id = ${userId}`;
  const keys = await events.db.rows<{ id: string }>(sql`select id from api_keys where ${theirs}`);
  await events.changeAll(
    apiKeys,
    keys.map(({ id }) => id),
    revoke,
  );
  await endSignIns(events.db, theirs);
}
