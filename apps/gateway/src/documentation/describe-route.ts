import { type FieldSpec, fieldsOf, type MessageSpec } from '@countersign/contracts';
import type { Route } from '../rest/route';
import type { Schemas } from './json-schema';
import type { PARAMETERS, REFUSALS } from './shared-parts';

const PATH_PARAMETER = /:(\w+)/g;
const PLACES: Record<string, string> = { orgId: 'An id or `@org`.', projectId: 'A library’s id.' };
const OUTCOMES: Record<number, string> = { 201: 'Created.', 202: 'Queued.', 204: 'Done.' };

const WHERE = {
  organization: 'in the organization',
  library: 'in the library, which the request must name',
  'library-or-organization': 'in the library that the request names, or else in the organization',
  libraries: 'in a library; only those where it holds are covered',
};

export const templateOf = ({ path }: Route): string => path.replace(PATH_PARAMETER, '{$1}');

/** A message's name is `<service>.<subject>.<verb>`. */
export const tagOf = ({ message }: Route): string => message.spec.name.split('.')[1] ?? '';

/** From the address, which never changes, because generated clients name their methods after it. */
const operationIdOf = ({ method, path }: Route): string =>
  (method.toLowerCase() + path.replaceAll(':', 'by-')).replace(/\W+(.)/g, (_, letter: string) =>
    letter.toUpperCase(),
  );

function accessOf(spec: MessageSpec): string {
  if (!('on' in spec)) return 'Needs no credential.';
  const what = spec.permission === 'any-member' ? 'a role' : `\`${spec.permission}\``;
  const where =
    typeof spec.on === 'string'
      ? WHERE[spec.on]
      : `where the ${spec.on.kinds.join(' or ').replaceAll('_', ' ')} is`;
  return `Needs ${what} ${where}.`;
}

function headersOf({ method, path, message: { spec } }: Route): (keyof typeof PARAMETERS)[] {
  const namesLibrary = 'on' in spec && typeof spec.on === 'string' && spec.on !== 'organization';
  return [
    ...('on' in spec && !path.includes(':orgId') ? ['Organization' as const] : []),
    ...(namesLibrary && !/:(projectId|libraryId)/.test(path) ? ['Library' as const] : []),
    ...('on' in spec && spec.name.startsWith('content.') ? ['View' as const] : []),
    ...(spec.kind === 'command' && method !== 'GET' ? ['IdempotencyKey' as const] : []),
  ];
}

function pathParameter(name: string, field: FieldSpec | undefined, schemas: Schemas): object {
  const schema = field ? schemas.of({ ...field.type, nullable: false }, 'input') : { type: 'string' };
  return { name, in: 'path', required: true, description: field?.description ?? PLACES[name], schema };
}

function queryParameter({ rest, type, optional, description }: FieldSpec, schemas: Schemas): object {
  const schema = schemas.of({ ...type, nullable: false }, 'input');
  const form = type.kind === 'object' ? { content: { 'application/json': { schema } } } : { schema };
  return { name: rest, in: 'query', required: optional ? undefined : true, description, ...form };
}

const contentOf = (schemas: Record<string, object>): object =>
  Object.fromEntries(Object.entries(schemas).map(([mediaType, schema]) => [mediaType, { schema }]));

function bodyOf({ takes, ignore = [] }: Route, fields: FieldSpec[], schemas: Schemas): object | undefined {
  if (fields.length === 0) return undefined;
  const required = fields.some(({ optional }) => !optional);
  if (takes) return { required, content: contentOf(takes.content) };
  const schema = schemas.object(fields, 'input');
  const ignored = Object.fromEntries(ignore.map((name) => [name, { description: 'Accepted, and ignored.' }]));
  const properties = { ...(schema.properties as object), ...ignored };
  return { required, content: contentOf({ 'application/json': { ...schema, properties } }) };
}

function successOf({ status = 200, gives, wrapIn, message }: Route, schemas: Schemas): object {
  if (status >= 300)
    return { description: 'A redirect.', headers: { Location: { schema: { type: 'string' } } } };
  const description = OUTCOMES[status] ?? 'The answer.';
  if (status === 204) return { description };
  if (Array.isArray(gives))
    return { description: 'A file.', content: Object.fromEntries(gives.map((mediaType) => [mediaType, {}])) };
  const answer = schemas.of(gives ?? message.spec.answer, 'answer');
  const schema = wrapIn ? { type: 'object', properties: { [wrapIn]: answer }, required: [wrapIn] } : answer;
  return { description, content: contentOf({ 'application/json': schema }) };
}

function refusalsOf({ message: { spec } }: Route): object {
  const guarded = { 401: 'Unauthenticated', 403: 'Forbidden', 404: 'NotFound', 429: 'RateLimited' } as const;
  const names: Record<string, keyof typeof REFUSALS> = {
    400: 'Invalid',
    ...('on' in spec && guarded),
    default: 'Other',
  };
  return Object.fromEntries(
    Object.entries(names).map(([status, name]) => [status, { $ref: `#/components/responses/${name}` }]),
  );
}

/** A route as an OpenAPI operation. */
export function describeRoute(route: Route, schemas: Schemas): object {
  const { spec } = route.message;
  const inPath = [...route.path.matchAll(PATH_PARAMETER)].map(([, name]) => name as string);
  const all = fieldsOf(route.message);
  const open = all.filter(({ name }) => !inPath.includes(name) && !(name in (route.fixed ?? {})));
  const hasBody = route.method !== 'GET' && route.method !== 'DELETE';
  const inBody = open.filter(({ name }) => route.takes?.fields.includes(name) ?? hasBody);

  return {
    operationId: operationIdOf(route),
    tags: [tagOf(route)],
    summary: spec.summary,
    description: accessOf(spec),
    'x-permission': spec.permission,
    security: 'on' in spec ? undefined : [],
    parameters: [
      ...inPath.map((name) =>
        pathParameter(
          name,
          all.find((field) => field.name === name),
          schemas,
        ),
      ),
      ...open.filter((field) => !inBody.includes(field)).map((field) => queryParameter(field, schemas)),
      ...headersOf(route).map((name) => ({ $ref: `#/components/parameters/${name}` })),
    ],
    requestBody: bodyOf(route, inBody, schemas),
    responses: { [route.status ?? 200]: successOf(route, schemas), ...refusalsOf(route) },
  };
}
