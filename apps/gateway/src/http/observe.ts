import { beginSpan, histogram, log, PROBES, type Span } from '@countersign/service';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const durations = histogram('countersign_http_request_duration_seconds', 'Time to answer an HTTP request.', [
  'method',
  'route',
  'status',
]);

/** The pattern, since a path may hold a token, and would make endless series. */
const routeOf = (request: FastifyRequest): string => request.routeOptions.url ?? 'unknown';

/** Gives each request a line in the log, a duration and a span. Probes get none of them. */
export function observeRequests(fastify: FastifyInstance): void {
  const spans = new WeakMap<FastifyRequest, Span>();

  fastify.addHook('onRequest', (request, reply, done) => {
    const [{ method, id: requestId }, route] = [request, routeOf(request)];
    if (route in PROBES) return done();
    const began = performance.now();
    const span = beginSpan(`${method} ${route}`, {
      kind: 'server',
      parent: request.headers.traceparent?.toString(),
      attributes: { 'http.request.method': method, 'http.route': route, 'countersign.request_id': requestId },
    });
    if (span) spans.set(request, span);

    reply.raw.once('close', () => {
      // 499 is the customary status of a request whose client left first.
      const status = reply.raw.headersSent ? reply.statusCode : 499;
      const milliseconds = performance.now() - began;
      durations.observe({ method, route, status }, milliseconds / 1000);
      log.info({ requestId, method, route, status, ms: Math.round(milliseconds) }, 'request');
      span?.end({ failed: status >= 500, attributes: { 'http.response.status_code': status } });
    });
    done();
  });

  // Reading the body leaves the asynchronous context, so the span is entered only after that.
  fastify.addHook('preHandler', (request, _reply, done) => {
    const span = spans.get(request);
    return span ? span.enter(done) : done();
  });
}

/** For load balancers, which see only the public port. */
export function serveProbes(fastify: FastifyInstance): void {
  for (const [path, probe] of Object.entries(PROBES)) {
    fastify.get(path, async (_request, reply) => {
      const { status, type, body } = await probe();
      return reply.status(status).type(type).send(body);
    });
  }
}
