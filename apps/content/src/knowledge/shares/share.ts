import {
  type Capsule,
  invalid,
  invalidTransition,
  type Share,
  type ShareStatus,
} from '@countersign/contracts';
import type { EventMetadata } from '@countersign/event-store';
import { creationFields } from '../../collaboration/references/creation-fields';

const DAY_MS = 86_400_000;
const DEFAULT_LIFETIME_DAYS = 7;
const MAX_LIFETIME_DAYS = 366;

export type ShareState = Omit<Share, 'status' | 'createdByName'>;

export type ShareEvent =
  { type: 'CapsuleShared'; capsuleId: string; expiresAt: string; note: string } | { type: 'ShareRevoked' };

export const initialState: ShareState = {
  id: '',
  libraryId: '',
  capsuleId: '',
  note: '',
  expiresAt: '',
  revokedAt: null,
  createdBy: '',
  createdAt: '',
  updatedAt: '',
};

export function evolve(state: ShareState, event: ShareEvent, metadata: EventMetadata): ShareState {
  const link = { ...state, updatedAt: metadata.occurredAt };
  if (event.type === 'ShareRevoked') return { ...link, revokedAt: metadata.occurredAt };
  const { capsuleId, expiresAt, note } = event;
  return {
    ...link,
    ...creationFields(metadata),
    capsuleId,
    expiresAt,
    note,
    createdBy: metadata.actorId as string,
  };
}

export function share(
  capsule: Pick<Capsule, 'id' | 'status'>,
  wanted: { expiresAt?: string; note?: string },
  now: Date,
): ShareEvent[] {
  if (capsule.status === 'DRAFT')
    throw invalidTransition(
      'Cannot share a draft, whose content can still change; freeze the capsule first.',
    );
  const inDays = (days: number): string => new Date(now.getTime() + days * DAY_MS).toISOString();
  const { expiresAt = inDays(DEFAULT_LIFETIME_DAYS), note = '' } = wanted;
  if (expiresAt <= inDays(0) || expiresAt > inDays(MAX_LIFETIME_DAYS))
    throw invalid('expiresAt', `must be within the next ${MAX_LIFETIME_DAYS} days`);
  return [{ type: 'CapsuleShared', capsuleId: capsule.id, expiresAt, note }];
}

export const revoke = ({ revokedAt }: ShareState): ShareEvent[] =>
  revokedAt ? [] : [{ type: 'ShareRevoked' }];

export function statusOf({ revokedAt, expiresAt }: ShareState, now: Date): ShareStatus {
  if (revokedAt) return 'REVOKED';
  return now.toISOString() < expiresAt ? 'ACTIVE' : 'EXPIRED';
}
