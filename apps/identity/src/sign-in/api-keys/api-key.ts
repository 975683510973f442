import {
  type Access,
  actsAsOwner,
  can,
  effectivePermissions,
  type Permission,
  type View,
} from '@countersign/access';
import { type Caller, type CreateApiKey, forbidden } from '@countersign/contracts';
import type { EventMetadata, Upcaster } from '@countersign/event-store';
import { assertFuture } from '../../access/members/assignment';
import type { StoredCredential } from '../credentials/credential';
import { assertNotViaSaml } from '../credentials/restrictions';

export interface NewApiKey {
  userId: string;
  name: string;
  permissions: Permission[] | null;
  view: View;
  expiresAt: string | null;
}

export type ApiKeyState = NewApiKey & {
  id: string;
  organizationId: string;
  createdAt: string;
  revokedAt: string | null;
};

export type ApiKeyEvent = (NewApiKey & { type: 'ApiKeyIssued' }) | { type: 'ApiKeyRevoked'; userId: string };

export const initialState: ApiKeyState = {
  id: '',
  organizationId: '',
  userId: '',
  name: '',
  permissions: [],
  view: 'working',
  createdAt: '',
  expiresAt: null,
  revokedAt: null,
};

export function evolve(
  key: ApiKeyState,
  { type, ...fields }: ApiKeyEvent,
  { streamId: id, organizationId, occurredAt }: EventMetadata,
): ApiKeyState {
  return type === 'ApiKeyIssued'
    ? { ...key, ...fields, id, organizationId, createdAt: occurredAt }
    : { ...key, revokedAt: occurredAt };
}

export const keysGainAView: Upcaster = (event) =>
  event.type === 'ApiKeyIssued' ? { ...event, view: 'working' } : event;

export const isKeyUsable = ({ revokedAt, expiresAt }: ApiKeyState, now: string): boolean =>
  !revokedAt && (expiresAt === null || expiresAt > now);

/** Holding a key's permission in one library is enough, since each use is checked against the holder's role there. */
function assertHeld(permissions: Permission[], { access, libraryIds }: Caller): void {
  for (const key of effectivePermissions(permissions)) {
    if ([null, ...libraryIds].some((libraryId) => can(access, key, libraryId))) continue;
    throw forbidden(`The key would grant ${key}, which you do not hold.`);
  }
}

/** A key that is made with another key is no wider than that one, and lasts no longer. */
export function newApiKey(
  { name, permissions, view, expiresAt }: CreateApiKey,
  caller: Caller,
  credential: StoredCredential,
  now: string,
): NewApiKey {
  assertFuture('expiresAt', expiresAt, now);
  assertHeld(permissions ?? [], caller);
  const { keyView = 'working' } = caller.access;
  if (keyView === 'released' && view === 'working') {
    throw forbidden(
      'The key that you are using has the released view, and cannot make one with the working view.',
    );
  }
  assertNotViaSaml(credential, 'make an API key');
  const latest = credential.kind === 'api_key' ? credential.expiresAt : null;
  if (latest && expiresAt && expiresAt > latest) {
    throw forbidden(`The key that you are using expires at ${latest}, and cannot make one that outlasts it.`);
  }
  return {
    userId: caller.userId,
    name,
    permissions: permissions ? [...new Set(permissions)] : caller.access.keyPermissions,
    view: view ?? keyView,
    expiresAt: expiresAt ?? latest,
  };
}

export const revokeKey = ({ revokedAt, userId }: ApiKeyState): ApiKeyEvent[] =>
  revokedAt ? [] : [{ type: 'ApiKeyRevoked', userId }];

/** A key may be an Owner's only way in. */
export function assertMayRevokeKey(caller: Caller, keyId: string, holder: Access): void {
  if (actsAsOwner(holder) && !actsAsOwner(caller.access) && keyId !== caller.credentialId) {
    throw forbidden('Only an Owner revokes an Owner’s key, and not with a narrowed key.');
  }
}
