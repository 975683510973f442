import { hash } from 'node:crypto';
import type { Permission, View } from '@countersign/access';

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
  /** Set if it is only for webhooks with this view. Each view's form of an event is an event of its own, so no body ever changes. */
  view?: View | null;
  requestId: string | null;
  traceparent: string | null;
}

export interface LoggedEvent extends Event {
  /** Within an organization, positions rise in the order of commits. */
  position: number;
}

/** An event of the working view may tell of an unreleased edit. */
export const isVisibleIn = (view: View, event: Pick<Event, 'view'>): boolean =>
  view === 'working' || event.view !== 'working';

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

const bytesOf = (uuid: string): Buffer => Buffer.from(uuid.replaceAll('-', ''), 'hex');
/** The bytes whose upper half holds a UUID's version and its variant. */
const MARKED_BYTES = [6, 8];

/** Mixes a webhook's id into a UUID, and keeps that UUID's version and variant. Doing it twice undoes it. */
function mix(uuid: string, webhookId: string): string {
  const [bytes, mask] = [bytesOf(uuid), bytesOf(webhookId)];
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = (bytes[at] as number) ^ ((mask[at] as number) & (MARKED_BYTES.includes(at) ? 0x0f : 0xff));
  const hex = bytes.toString('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}

/** Deliveries that are owed keep their ids through an upgrade, so this must never change. */
export const deliveryIdOf = (eventKey: string, webhookId: string): string => mix(eventKey, webhookId);

/** A delivery's id leads back to its event, so the log needs no index of ids, which would make it a quarter larger. */
export const eventKeyOf = (deliveryId: string, webhookId: string): string => mix(deliveryId, webhookId);
