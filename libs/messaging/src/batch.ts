import type { PulledMessage } from './pulled-message';

export const BATCH_SIZE = 500;
export const BATCH_BYTES = 256 * 1024;
/** How long messages wait that their handler could not take yet. */
export const DEFERRAL_MS = 8;

export interface ConsumerPlan {
  stream: string;
  subjects: string[];
  durable: string;
  /**
   * Makes the consumer fair between groups of subjects: one group's backlog does not hold up another's messages.
   * It gives the subject filter that matches a subject's whole group.
   */
  groupOf?(subject: string): string;
}

export type StreamMessage = Pick<
  PulledMessage,
  'subject' | 'data' | 'seq' | 'timestampNanos' | 'headers' | 'json' | 'string'
>;

export interface Batch {
  messages: StreamMessage[];
}

/**
 * Gives the messages that it cannot take yet, which it is offered again in a moment. The others leave the stream.
 * It may get a message twice, or several batches at once.
 */
export type BatchHandler = (batch: Batch) => Promise<StreamMessage[] | undefined>;
