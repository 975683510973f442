import type { View } from '@countersign/access';
import type { ServiceName } from '../message';
import type { EventName } from './catalogue';

/** What a service tells the world about one entity. */
export interface PublicEvent {
  type: EventName;
  /** The metadata of thin payloads. */
  data: Record<string, unknown>;
  /** Set if it is only for the webhooks whose makers have this view. */
  view?: View;
}

export interface ChangeEvent extends PublicEvent {
  id: string;
  subjectId: string;
  /** Null for an event of the organization as a whole. */
  libraryId: string | null;
  /** Counts its subject's changes from 1 without gaps, so that their order survives any route. */
  sequence: number;
}

/** One command's outcome, as one JetStream message. */
export interface Change {
  changeId: string;
  source: ServiceName;
  organizationId: string;
  occurredAt: string;
  requestId: string;
  /** The command's span, while tracing is on. */
  traceparent?: string;
  events: ChangeEvent[];
  /** Each subject as it was when the change was made, in REST's spelling. An event that has its own is here by its id. */
  snapshots: Record<string, unknown>;
}

/** Published in place of a change that exceeds the broker's message size; its source has the whole. */
export interface ChangeReference {
  changeId: string;
  source: ServiceName;
  tooLarge: true;
}
