import type { ApiKey, ListApiKeys, Page } from '@countersign/contracts';
import { type Db, paginate, type Tables, upsert } from '@countersign/database';
import type { Aggregate, EventSession } from '@countersign/event-store';
import type { SelectQueryBuilder } from 'kysely';
import { UserTable } from '../../people/user.table';
import { storeCredential } from '../credentials/credential.store';
import { CredentialTable } from '../credentials/credential.table';
import {
  type ApiKeyEvent,
  type ApiKeyState,
  evolve,
  initialState,
  keysGainAView,
  type NewApiKey,
} from './api-key';
import { ApiKeyTable } from './api-key.table';

export const apiKeys: Aggregate<ApiKeyState, ApiKeyEvent> = {
  kind: 'api_key',
  initialState,
  evolve,
  upcasters: [keysGainAView],
  stateVersion: 2,
  tables: [ApiKeyTable.tableName],
  project: (db, streams) =>
    upsert(
      db,
      ApiKeyTable,
      streams.map(({ state }) => state),
    ),
};

export async function issueApiKey(
  events: EventSession,
  organizationId: string,
  details: NewApiKey,
): Promise<{ id: string; key: string }> {
  const apiKey = await events.start(apiKeys, { organizationId, libraryId: null }, [
    { type: 'ApiKeyIssued', ...details },
  ]);
  return { id: apiKey.id, key: await storeCredential(events.db, 'api_key', apiKey) };
}

export function findApiKey(db: Db, id: string): Promise<ApiKeyState | undefined> {
  return db.selectFrom(ApiKeyTable).selectAll().where('id', '=', id).executeTakeFirst();
}

export async function apiKeyIdsOf(db: Db, organizationId: string, userId: string): Promise<string[]> {
  const keys = await db
    .selectFrom(ApiKeyTable)
    .select('id')
    .where('organizationId', '=', organizationId)
    .where('userId', '=', userId)
    .execute();
  return keys.map(({ id }) => id);
}

type KeyTables = Tables<typeof ApiKeyTable | typeof CredentialTable | typeof UserTable>;

function listedKeys(db: Db): SelectQueryBuilder<KeyTables, keyof KeyTables, ApiKey> {
  return db
    .selectFrom(ApiKeyTable, CredentialTable, UserTable)
    .innerJoin('credentials', 'credentials.id', 'api_keys.id')
    .innerJoin('users', 'users.id', 'api_keys.userId')
    .selectAll('api_keys')
    .select(['users.name as userName', 'lastUsedAt']);
}

export function readApiKey(db: Db, id: string): Promise<ApiKey> {
  return listedKeys(db).where('api_keys.id', '=', id).executeTakeFirstOrThrow();
}

export function pageOfApiKeys(db: Db, organizationId: string, query: ListApiKeys): Promise<Page<ApiKey>> {
  const keys = listedKeys(db).where('api_keys.organizationId', '=', organizationId);
  return paginate(db, query.userId ? keys.where('api_keys.userId', '=', query.userId) : keys, query);
}
