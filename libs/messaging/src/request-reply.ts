import { internalError, Problem, type ProblemData, serviceUnavailable } from '@countersign/contracts';
import { log, traced, traceparent } from '@countersign/service';
import { headers as newHeaders, type Msg, RequestError } from '@nats-io/transport-node';
import type { Broker } from './broker';
import { pack, unpack } from './large-payloads';

const DEFAULT_TIMEOUT_MS = 15_000;

const TRACEPARENT = 'traceparent';

type Reply<T> = { answer: T } | { problem: ProblemData };

export interface Addressee {
  /** Named in the error if it does not answer. */
  service: string;
  subject: string;
  timeoutMs?: number;
}

export function request<T>(broker: Broker, to: Addressee, body: unknown): Promise<T> {
  return traced(to.subject, { kind: 'client' }, () => exchange<T>(broker, to, body));
}

async function exchange<T>(broker: Broker, to: Addressee, body: unknown): Promise<T> {
  if (!broker.isConnected) {
    throw serviceUnavailable(`NATS is down, so the ${to.service} service cannot be reached.`, {
      retryAfter: 1,
    });
  }
  const packed = pack(broker, body);
  const span = traceparent();
  if (span) (packed.headers ??= newHeaders()).set(TRACEPARENT, span);
  const { data, headers } = packed;
  let reply: Reply<T>;
  try {
    const timeout = to.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    reply = await unpack(broker, await broker.connection.request(to.subject, data, { headers, timeout }));
  } catch (error) {
    const detail =
      error instanceof RequestError && error.isNoResponders()
        ? `The ${to.service} service is not running.`
        : `The ${to.service} service did not answer. A write may have happened: repeat it with the same Idempotency-Key.`;
    throw serviceUnavailable(detail, { retryAfter: 1 });
  }
  if ('problem' in reply) throw new Problem(reply.problem);
  return reply.answer;
}

/** Answers requests on a subject, shared among a service's replicas. Returns a function that drains it. */
export function serve<T>(
  broker: Broker,
  subject: string,
  handle: (body: T) => Promise<unknown>,
): () => Promise<void> {
  const inFlight = new Set<Promise<void>>();

  async function replyTo(message: Msg): Promise<Reply<unknown>> {
    let body: T | undefined;
    try {
      body = await unpack<T>(broker, message);
      const parent = message.headers?.get(TRACEPARENT);
      return { answer: await traced(subject, { kind: 'server', parent }, () => handle(body as T)) };
    } catch (err) {
      if (err instanceof Problem) return { problem: err.data };
      log.error({ err, subject, requestId: (body as { requestId?: string })?.requestId }, 'request failed');
      return {
        problem: internalError('The request failed; the log has the cause under its request id.').data,
      };
    }
  }

  const subscription = broker.connection.subscribe(subject, {
    queue: broker.client,
    callback: (err, message) => {
      if (err) return log.error({ err, subject }, 'subscription failed');
      const answering = replyTo(message)
        .then((reply) => {
          const { data, headers } = pack(broker, reply);
          message.respond(data, { headers });
        })
        .catch((err: unknown) => log.warn({ err, subject }, 'could not reply'))
        .finally(() => inFlight.delete(answering));
      inFlight.add(answering);
    },
  });

  return async () => {
    if (broker.isConnected) await subscription.drain().catch(() => undefined);
    await Promise.all(inFlight);
  };
}
