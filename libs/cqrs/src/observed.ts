import {
  type Envelope,
  type MessageSpec,
  Problem,
  serviceOf,
  serviceUnavailable,
} from '@countersign/contracts';
import { isOutage } from '@countersign/database';
import { histogram, log } from '@countersign/service';

const durations = histogram('countersign_message_duration_seconds', 'Time to handle a command or query.', [
  'message',
  'outcome',
]);

/** Logs and times a message. An outage of the database becomes a 503, since the client may well try again. */
export async function observed<T>(
  spec: MessageSpec,
  { requestId }: Envelope,
  handle: () => Promise<T>,
): Promise<T> {
  const began = performance.now();
  let outcome: 'done' | 'refused' | 'unavailable' | 'failed' = 'done';
  try {
    return await handle();
  } catch (err) {
    outcome = err instanceof Problem ? 'refused' : isOutage(err) ? 'unavailable' : 'failed';
    if (outcome !== 'unavailable') throw err;
    log.warn({ err, requestId }, 'PostgreSQL cannot be reached');
    const advice =
      spec.kind === 'command' ? ' A write may have happened: repeat it with the same Idempotency-Key.' : '';
    throw serviceUnavailable(`The ${serviceOf(spec)} service cannot reach PostgreSQL.${advice}`, {
      retryAfter: 1,
    });
  } finally {
    const milliseconds = performance.now() - began;
    durations.observe({ message: spec.name, outcome }, milliseconds / 1000);
    const entry = { requestId, message: spec.name, outcome, ms: Math.round(milliseconds) };
    log[spec.kind === 'command' ? 'info' : 'debug'](entry, spec.kind);
  }
}
