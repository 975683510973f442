import type { PulledMessage } from './pulled-message';

export const BATCH_SIZE = 500;
export const BATCH_BYTES = 256 * 1024;

export interface ConsumerPlan {
  stream: string;
  subjects: string[];
  durable: string;
}

/** Messages leave the stream when their handler returns. It may get a message again, or two batches at once. */
export interface Batch {
  messages: Omit<PulledMessage, 'ack' | 'nak' | 'working'>[];
}
