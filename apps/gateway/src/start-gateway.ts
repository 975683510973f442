import { Broker, ServiceClient } from '@countersign/messaging';
import { nestLogger, readyWhen, type Running, SETTINGS, StartupError } from '@countersign/service';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { GRAPHQL_ENDPOINTS, ROUTES } from './api';
import { serveConsole } from './console/serve-console';
import { serveDocumentation } from './documentation/serve-documentation';
import { graphqlEndpoint } from './graphql/endpoint';
import { Edge } from './http/edge';
import { observeRequests, serveProbes } from './http/observe';
import { ProblemFilter, sendProblem } from './http/problems';
import { limitReceiveTime } from './http/receive-time';
import { echoRequestId, requestIdOf } from './http/request-id';
import { refuseUnreadable } from './http/unreadable-requests';
import { refuseDeepJson } from './http/json-nesting';
import { LIMITS } from './limits/limits';
import { RequestRate } from './limits/request-rate';
import { registerRoutes } from './rest/register-routes';

export async function startGateway(): Promise<Running> {
  const [port, host] = [SETTINGS.port.read(), SETTINGS.host.read()];
  const broker = await Broker.connect(SETTINGS.natsUrl.read(), 'gateway');
  const edge = new Edge(new ServiceClient(broker), new RequestRate(SETTINGS.requestsPerMinute.read()));
  readyWhen('nats', () => broker.isConnected);

  @Module({
    imports: Object.entries(GRAPHQL_ENDPOINTS).map(([path, parts]) => graphqlEndpoint(path, parts, edge)),
  })
  class GatewayModule {}

  const adapter = new FastifyAdapter({
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: LIMITS.receiveFileMs,
    http: { headersTimeout: LIMITS.receiveHeadersMs },
    clientErrorHandler: refuseUnreadable,
    // While it drains, a request on an open connection is still answered, and that connection then closed.
    return503OnClosing: false,
    genReqId: requestIdOf,
    frameworkErrors: sendProblem,
  });
  const app = await NestFactory.create<NestFastifyApplication>(GatewayModule, adapter, {
    logger: nestLogger,
    abortOnError: false,
    bodyParser: false,
  });
  app.useGlobalFilters(new ProblemFilter());
  const fastify = adapter.getInstance();
  limitReceiveTime(fastify.server, LIMITS.receiveMs);
  fastify.addHook('onRequest', echoRequestId);
  fastify.addHook('preValidation', refuseDeepJson);
  observeRequests(fastify);
  serveProbes(fastify);
  await fastify.register(serveConsole);
  await fastify.register(serveDocumentation);
  await fastify.register(async (scope) => registerRoutes(scope, ROUTES, edge));

  // Nest's own `listen` would also log a taken port as an unhandled error.
  await app.init();
  await fastify.listen({ port, host }).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    throw new StartupError(
      `Cannot listen on ${host}:${port} (${error.code}); set COUNTERSIGN_PORT to a free port.`,
    );
  });
  return {
    async close() {
      // Node closes only the connections that are idle at this moment, and would wait for the others to time out.
      const sweeping = setInterval(() => fastify.server.closeIdleConnections(), 100);
      await app.close();
      clearInterval(sweeping);
      await broker.close();
    },
  };
}
