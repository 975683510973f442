import { lexicographicSortSchema, printSchema } from 'graphql';
import { GRAPHQL_ENDPOINTS, ROUTES } from '../api';
import { buildSchema } from '../graphql/schema';
import { describeRoute, tagOf, templateOf } from './describe-route';
import { Schemas } from './json-schema';
import { PARAMETERS, PROBLEM_SCHEMA, REFUSALS, SECURITY_SCHEMES } from './shared-parts';

export interface Description {
  mediaType: string;
  write(): string;
}

function openApi(): object {
  const schemas = new Schemas();
  const paths = [...Map.groupBy(ROUTES, templateOf)].map(([path, routes]) => [
    path,
    Object.fromEntries(routes.map((route) => [route.method.toLowerCase(), describeRoute(route, schemas)])),
  ]);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Countersign',
      // Of the interface, which releases only add to.
      version: '1',
      description: 'The REST API. Components and change orders are in the GraphQL API, at `/graphql`.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    security: Object.keys(SECURITY_SCHEMES).map((name) => ({ [name]: [] })),
    tags: [...new Set(ROUTES.map(tagOf))].sort().map((name) => ({ name })),
    paths: Object.fromEntries(paths),
    components: {
      securitySchemes: SECURITY_SCHEMES,
      parameters: PARAMETERS,
      responses: REFUSALS,
      schemas: { ...schemas.named, Problem: PROBLEM_SCHEMA },
    },
  };
}

const schemaOf = (endpoint: string): Description => ({
  mediaType: 'text/plain',
  write: () => `${printSchema(lexicographicSortSchema(buildSchema(GRAPHQL_ENDPOINTS[endpoint] ?? [])))}\n`,
});

/** By file name: the gateway serves these under /docs/, and docs/reference/ holds the same. */
export const DESCRIPTIONS: Record<string, Description> = {
  'openapi.json': { mediaType: 'application/json', write: () => JSON.stringify(openApi()) },
  'schema.graphql': schemaOf('/graphql'),
  'legacy.graphql': schemaOf('/graphql/legacy'),
};
