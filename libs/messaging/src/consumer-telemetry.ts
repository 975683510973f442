import type { Change } from '@countersign/contracts';
import { beginSpan, gauge, isTracing, type Span } from '@countersign/service';
import { jetstream } from '@nats-io/jetstream';
import type { BatchHandler, ConsumerPlan, StreamMessage } from './batch';
import type { Broker } from './broker';

export function measureLag(broker: Broker, { stream, durable }: ConsumerPlan): void {
  const read = async (): Promise<number> => {
    const consumer = await jetstream(broker.connection).consumers.get(stream, durable);
    const { num_pending: unread, num_ack_pending: inHand } = await consumer.info(true);
    return unread + inHand;
  };
  gauge('countersign_consumer_lag_messages', 'Messages in JetStream that are not yet handled.', read, {
    stream,
  });
}

function spanFor(message: StreamMessage): Span | undefined {
  try {
    const { traceparent: parent, changeId } = message.json<Change>();
    if (typeof parent !== 'string') return undefined;
    const attributes = { 'countersign.change_id': changeId };
    return beginSpan(message.subject, { kind: 'consumer', parent, attributes });
  } catch {
    // Refusing a malformed message is the handler's job.
    return undefined;
  }
}

/** A batch mixes many traces, so each message gets a span of its own for the time that the batch takes. */
export function traced(handle: BatchHandler): BatchHandler {
  return async (batch) => {
    if (!isTracing()) return handle(batch);
    const spans = new Map(batch.messages.map((message) => [message, spanFor(message)]));
    let failed = true;
    try {
      const deferred = await handle(batch);
      failed = false;
      // A span that never ends is not exported.
      for (const message of deferred ?? []) spans.delete(message);
      return deferred;
    } finally {
      for (const span of spans.values()) span?.end({ failed });
    }
  };
}
