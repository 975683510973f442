import { hash } from 'node:crypto';
import type { Permission } from '@countersign/access';

/** An event as the dispatcher keeps it. Bodies are rendered from it, so it is stored once however many get it. */
export interface Event {
  /** Derived from the organization and `id`, which makes a repeat recognizable. */
  key: string;
  organizationId: string;
  libraryId: string | null;
  id: string;
  changeId: string;
  type: string;
  subjectId: string;
  permission: Permission;
  occurredAt: string;
  /** By our own clocks, whatever a publisher says of `occurredAt`. */
  receivedAt: string;
  /** JSON text, exactly as it was published. */
  data: string;
  /** The whole subject, as JSON text. */
  snapshot: string | null;
  requestId: string | null;
  traceparent: string | null;
}

export interface LoggedEvent extends Event {
  /** Within an organization, positions rise in the order of commits. */
  position: number;
}

export const sizeOf = ({ data, snapshot }: Event): number => data.length + (snapshot?.length ?? 0);

/** A name-based UUID. */
export function keyOf(organizationId: string, eventId: string): string {
  const hex = hash('sha1', `${organizationId} ${eventId}`);
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `5${hex.slice(12, 15)}`,
    `8${hex.slice(15, 18)}`,
    hex.slice(18, 30),
  ].join('-');
}

/** The dashes of a UUID, and the digits with its version and variant. */
const FIXED_PLACES = [8, 13, 14, 18, 19, 23];
const MIXED_PLACES = [...Array(36).keys()].filter((place) => !FIXED_PLACES.includes(place));
const DIGITS = '0123456789abcdef';
const scratch = Buffer.alloc(36);

function digitAt(uuid: string, place: number): number {
  const code = uuid.charCodeAt(place);
  return (code & 0x0f) + (code > 0x39 ? 9 : 0);
}

/** Mixes a webhook's id into a UUID, and keeps that UUID's version and variant. Doing it twice undoes it. */
function mix(uuid: string, webhookId: string): string {
  for (const place of FIXED_PLACES) scratch[place] = uuid.charCodeAt(place);
  for (const place of MIXED_PLACES)
    scratch[place] = DIGITS.charCodeAt(digitAt(uuid, place) ^ digitAt(webhookId, place));
  return scratch.toString('latin1');
}

export const deliveryIdOf = (eventKey: string, webhookId: string): string => mix(eventKey, webhookId);

/** A delivery's id leads back to its event, so deliveries need no index of ids. */
export const eventKeyOf = (deliveryId: string, webhookId: string): string => mix(deliveryId, webhookId);
