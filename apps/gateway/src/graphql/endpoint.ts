import type { DynamicModule } from '@nestjs/common';
import { AbstractGraphQLDriver, type GqlModuleOptions, GraphQLModule } from '@nestjs/graphql';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import mercurius from 'mercurius';
import type { Edge } from '../http/edge';
import { malformedRequest } from '../http/problems';
import { checkCost, checkShape, checkSource } from '../limits/graphql-size';
import { type GraphqlContext, GraphqlRequest } from './context';
import { formatResult, refuse } from './errors';
import { alignIdVariables } from './id-variables';
import { buildSchema, type GraphqlPart } from './schema';

interface EndpointOptions extends GqlModuleOptions {
  edge: Edge;
}

/** Mercurius would take any other value for a parsed document, past the limits on its text. */
async function requireText({ body }: FastifyRequest): Promise<void> {
  const { query = '' } = (body ?? {}) as { query?: unknown };
  if (typeof query !== 'string') throw malformedRequest('"query" must be a GraphQL document, as text.');
}

/** Mounts Mercurius in a Fastify scope of its own, so that one server can have several schemas. */
class ScopedMercuriusDriver extends AbstractGraphQLDriver<EndpointOptions> {
  async start({ schema, path, edge }: EndpointOptions): Promise<void> {
    const fastify = this.httpAdapterHost.httpAdapter.getInstance<FastifyInstance>();
    await fastify.register(async (scope) => {
      scope.setErrorHandler(refuse);
      scope.addHook('preValidation', requireText);
      await scope.register(mercurius, {
        schema,
        path,
        context: async (request): Promise<GraphqlContext> => ({
          request: new GraphqlRequest(edge.services, await edge.authenticate(request)),
        }),
        errorFormatter: (result, { reply }) => formatResult(result, reply.request.id),
        errorHandler: false,
      });
      scope.graphql.addHook('preParsing', async (_schema, source) => checkSource(source));
      scope.graphql.addHook('preValidation', async (schema, document) => {
        checkShape(document);
        alignIdVariables(schema, document);
      });
      scope.graphql.addHook('preExecution', async (_schema, document, _context, variables) =>
        checkCost(document, variables),
      );
    });
  }

  /** The routes end with the HTTP server. */
  stop(): Promise<void> {
    return Promise.resolve();
  }
}

export function graphqlEndpoint(path: string, parts: GraphqlPart[], edge: Edge): DynamicModule {
  return GraphQLModule.forRoot<EndpointOptions>({
    driver: ScopedMercuriusDriver,
    path,
    edge,
    schema: buildSchema(parts),
  });
}
