import { minifyIntrospection, outputIntrospectionFile } from '@gql.tada/internal/introspection';
import { type GraphQLSchema, introspectionFromSchema } from 'graphql';
import { compile, type JSONSchema } from 'json-schema-to-typescript';

type Content = Record<string, { schema?: JSONSchema }>;

interface Parameter {
  name: string;
  in: string;
  required?: boolean;
  schema?: JSONSchema;
}

interface Operation {
  parameters?: Parameter[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JSONSchema> };
}

const HEADER = '// Written by "npm run generate". After a merge conflict, run that again.\n';
const JSON_TYPE = 'application/json';

const objectOf = (properties: Record<string, JSONSchema>): JSONSchema => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});

const successOf = ({ responses }: Operation): Content | undefined =>
  Object.entries(responses).find(([status]) => status.startsWith('2'))?.[1].content;

function verbOf(method: string, operation: Operation): string {
  const [body, success] = [operation.requestBody?.content, successOf(operation)];
  if (method === 'post' && body && !body[JSON_TYPE]) return 'upload';
  return method === 'get' && success && !success[JSON_TYPE]?.schema ? 'download' : method;
}

/** The clients fill in the path, and send the rest of an input either as the body or as the query. */
function inputOf(verb: string, { parameters = [], requestBody }: Operation): JSONSchema {
  const sendsJson = ['post', 'put', 'patch'].includes(verb);
  const body = sendsJson ? requestBody?.content[JSON_TYPE]?.schema : undefined;
  const inUrl = parameters.filter((each) => each.in === 'path' || (each.in === 'query' && !sendsJson));
  const url = {
    type: 'object' as const,
    properties: Object.fromEntries(
      inUrl.map(({ name, schema }) => [name, schema ?? { type: 'string' as const }]),
    ),
    required: inUrl.filter(({ required }) => required).map(({ name }) => name),
  };
  if (!body) return inUrl.length > 0 ? url : { tsType: 'object' };
  return inUrl.length > 0 ? { allOf: [url, body] } : body;
}

function routesOf({ paths }: OpenApi): JSONSchema {
  const verbs: Record<string, Record<string, JSONSchema>> = {};
  for (const [path, operations] of Object.entries(paths).sort(([a], [b]) => (a < b ? -1 : 1))) {
    for (const [method, operation] of Object.entries(operations)) {
      const verb = verbOf(method, operation);
      const answer = successOf(operation)?.[JSON_TYPE]?.schema ?? {};
      (verbs[verb] ??= {})[path] = objectOf({ input: inputOf(verb, operation), answer });
    }
  }
  return objectOf(
    Object.fromEntries(Object.entries(verbs).map(([verb, routes]) => [verb, objectOf(routes)])),
  );
}

const typeNameOf = (name: string): string => name.replace(/^./, (letter) => letter.toUpperCase());

/** Leaves out the prose, which the reference has, and turns each reference into the name of its type. */
const compact = (schema: JSONSchema): JSONSchema =>
  JSON.parse(JSON.stringify(schema), (key, value: JSONSchema | string | null) => {
    if (typeof value === 'string') return key === 'description' ? undefined : value;
    if (typeof value?.$ref === 'string') return { tsType: typeNameOf(value.$ref.replace(/.*\//, '')) };
    const isAnyObject = value?.type === 'object' && !value.properties && !value.additionalProperties;
    return isAnyObject ? { tsType: 'object' } : value;
  }) as JSONSchema;

/** One type for each named schema, and `Routes`. */
export async function restTypes(openApi: OpenApi): Promise<string> {
  const options = {
    bannerComment: '',
    format: false,
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
  };
  const declarations = await Promise.all(
    Object.entries({ ...openApi.components.schemas, Routes: routesOf(openApi) }).map(([name, schema]) =>
      compile(compact(schema), typeNameOf(name), options),
    ),
  );
  // Prettier puts an object on one line only if it starts on one.
  return (
    HEADER +
    declarations
      .join('\n')
      .replace(/\/\*\*.*?\*\/\n/gs, '')
      .replaceAll('{\n', '{ ')
  );
}

/** The same names as the console sees them. */
export const camelCaseTypes = ({ components }: OpenApi): string =>
  [
    `${HEADER}import type * as rest from '@countersign/api-types';`,
    `import type { CamelCased } from './casing';\n`,
    ...Object.keys(components.schemas)
      .map(typeNameOf)
      .map((name) => `export type ${name} = CamelCased<rest.${name}>;`),
  ].join('\n');

/** The schema as gql.tada reads it, one line for each type. */
export function graphqlTypes(schema: GraphQLSchema): string {
  const introspection = minifyIntrospection(introspectionFromSchema(schema));
  const file = outputIntrospectionFile(introspection, { fileType: '.d.ts', shouldPreprocess: true });
  // Its end would make this schema the default of gql.tada's own `graphql`, which nothing uses.
  const types = file
    .slice(file.indexOf('export type'), file.lastIndexOf('import * as'))
    .replace(/\/\*\*.*?\*\/\n/gs, '');
  return `${HEADER}// prettier-ignore\n${types}`;
}
