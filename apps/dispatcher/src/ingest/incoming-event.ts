import type { Hold, NewEvent } from '../events/event-log';

/** An event that has been read from a message, and is not stored yet. */
export interface IncomingEvent extends NewEvent, Pick<Hold['event'], 'sequence' | 'rank'> {
  /** No more of its change is to come. */
  isComplete: boolean;
}

/** Only Countersign's own services number their events. They always send a change whole. */
export const isOwn = ({ sequence }: Pick<IncomingEvent, 'sequence'>): boolean => sequence !== undefined;
