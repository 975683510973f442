import { Broker, ServiceClient } from '@countersign/messaging';
import { nestLogger, type Running, SETTINGS, StartupError } from '@countersign/service';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { GRAPHQL_ENDPOINTS, ROUTES } from './api';
import { graphqlEndpoint } from './graphql/endpoint';
import { Edge } from './http/edge';
import { ProblemFilter, sendProblem } from './http/problems';
import { echoRequestId, requestIdOf } from './http/request-id';
import { registerRoutes } from './rest/register-routes';

const MAX_BODY_BYTES = 4 * 1024 * 1024;

export async function startGateway(): Promise<Running> {
  const [port, host] = [SETTINGS.port.read(), SETTINGS.host.read()];
  const broker = await Broker.connect(SETTINGS.natsUrl.read(), 'gateway');
  const edge = new Edge(new ServiceClient(broker));

  @Module({
    imports: Object.entries(GRAPHQL_ENDPOINTS).map(([path, parts]) => graphqlEndpoint(path, parts, edge)),
  })
  class GatewayModule {}

  const adapter = new FastifyAdapter({
    bodyLimit: MAX_BODY_BYTES,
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
  fastify.addHook('onRequest', echoRequestId);
  await fastify.register(async (scope) => registerRoutes(scope, ROUTES, edge));

  await app.listen(port, host).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    throw new StartupError(
      `Cannot listen on ${host}:${port} (${error.code}); set COUNTERSIGN_PORT to a free port.`,
    );
  });
  return {
    async close() {
      await app.close();
      await broker.close();
    },
  };
}
