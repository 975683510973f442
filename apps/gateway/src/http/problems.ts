import { STATUS_CODES } from 'node:http';
import { errorCode, internalError, Problem, type ProblemData } from '@countersign/contracts';
import { log } from '@countersign/service';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LIMITS } from '../limits/limits';

export const malformedRequest = errorCode('MALFORMED_REQUEST', 400, 'The request cannot be parsed.');

const HTTP_REFUSALS: Record<number, typeof malformedRequest> = {
  404: errorCode('ROUTE_NOT_FOUND', 404, 'There is no such route.'),
  405: errorCode('METHOD_NOT_ALLOWED', 405, 'The route does not take this method.'),
  413: errorCode('PAYLOAD_TOO_LARGE', 413, 'The body is over the limit.'),
  415: errorCode('UNSUPPORTED_MEDIA_TYPE', 415, 'The route does not take this Content-Type.'),
};

const TOO_LARGE = `The body is over the limit of ${LIMITS.bodyBytes} bytes.`;

/** What the client is told about any error. A fault is logged, and none of it is shown. */
export function problemOf(error: unknown, requestId: string): ProblemData {
  if (error instanceof Problem) return error.data;
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status && status >= 400 && status < 500) {
    const { code, message } = error as NodeJS.ErrnoException;
    return (HTTP_REFUSALS[status] ?? malformedRequest)(
      code === 'FST_ERR_CTP_BODY_TOO_LARGE' ? TOO_LARGE : message,
    ).data;
  }
  log.error({ err: error, requestId }, 'request failed');
  return internalError('The request failed; the log has the cause under its request id.').data;
}

export function prepareRefusal(reply: FastifyReply, { status, retryAfter }: ProblemData): FastifyReply {
  if (retryAfter !== undefined) void reply.header('retry-after', retryAfter);
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  // Closing on a client that is still sending would show it a broken pipe instead of the refusal.
  if (status === 413) reply.removeHeader('connection').request.raw.resume();
  return reply.status(status);
}

/** As RFC 9457 has them. */
export function detailsOf(
  { status, code, detail, errors, retryAfter }: ProblemData,
  requestId?: string,
): object {
  const title = STATUS_CODES[status];
  return {
    type: 'about:blank',
    title,
    status,
    code,
    detail,
    errors,
    retry_after: retryAfter,
    request_id: requestId,
  };
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const problem = problemOf(error, request.id);
  void prepareRefusal(reply, problem).type('application/problem+json').send(detailsOf(problem, request.id));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(error, host.switchToHttp().getRequest(), host.switchToHttp().getResponse());
  }
}
