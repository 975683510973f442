import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';

const HEADER = 'x-request-id';

/** A client's own id is kept if it is harmless in a log and a header. */
export function requestIdOf({ headers }: Pick<IncomingMessage, 'headers'>): string {
  const given = headers[HEADER];
  return typeof given === 'string' && /^[\w.:-]{1,100}$/.test(given) ? given : randomUUID();
}

export async function echoRequestId(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  void reply.header(HEADER, request.id);
}
