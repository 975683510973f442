import type { Permission } from '@countersign/access';
import { v5 as derivedId } from 'uuid';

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

export interface PlacedEvent extends Event {
  /** Within an organization, positions rise in the order of commits. */
  position: number;
}

export const sizeOf = ({ data, snapshot }: Event): number => data.length + (snapshot?.length ?? 0);

export const keyOf = (organizationId: string, eventId: string): string =>
  derivedId(`${organizationId} ${eventId}`, derivedId.URL);

/** Mixes a webhook's id into a UUID, and keeps that UUID's version and variant. Doing it twice undoes it. */
function mix(uuid: string, webhookId: string): string {
  let mixed = '';
  for (let index = 0; index < uuid.length; index++) {
    const digit = uuid.charAt(index);
    if (digit === '-' || index === 14 || index === 19) mixed += digit;
    else mixed += (parseInt(digit, 16) ^ parseInt(webhookId.charAt(index), 16)).toString(16);
  }
  return mixed;
}

export const deliveryIdOf = (eventKey: string, webhookId: string): string => mix(eventKey, webhookId);

/** A delivery's id leads back to its event, so deliveries need no index of ids. */
export const eventKeyOf = (deliveryId: string, webhookId: string): string => mix(deliveryId, webhookId);
