import type { Change } from '@countersign/contracts';
import { beginSpan, gauge, isTracing, type Span } from '@countersign/service';
import { jetstream } from '@nats-io/jetstream';
import type { Batch, ConsumerPlan } from './batch';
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

function spanFor(message: Batch['messages'][number]): Span | undefined {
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
export async function tracedBatch({ messages }: Batch, handle: () => Promise<void>): Promise<void> {
  if (!isTracing()) return handle();
  const spans = messages.map(spanFor);
  let failed = true;
  try {
    await handle();
    failed = false;
  } finally {
    for (const span of spans) span?.end({ failed });
  }
}
