import { randomUUID } from 'node:crypto';
import type { MessageClass } from '@countersign/contracts';
import {
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
/* eslint-disable @nx/enforce-module-boundaries -- the gateway's own schemas are what must be covered */
import { GRAPHQL_ENDPOINTS } from '../../../../gateway/src/api';
import { buildSchema } from '../../../../gateway/src/graphql/schema';
/* eslint-enable @nx/enforce-module-boundaries */
import type { Operation } from './operation';
import { type IdFor, sampleOf } from './samples';

type Field = GraphQLField<unknown, unknown>;
type Sample = Record<string, unknown>;
type Input = { name: string; type: GraphQLInputType };

const PLAIN: Sample = { Int: 1, Float: 1, Boolean: true, String: 'text' };

function valueOf({ name, type }: Input, sample: Sample, idFor: IdFor): unknown {
  const bare = getNullableType(type);
  if (isListType(bare)) return [valueOf({ name: name.replace(/s$/, ''), type: bare.ofType }, {}, idFor)];
  if (isInputObjectType(bare)) return valuesOf(Object.values(bare.getFields()), sample, idFor);
  if (isEnumType(bare)) return bare.getValues()[0]?.name;
  return sample[name] ?? (bare.name === 'ID' ? idFor(name) : PLAIN[bare.name]);
}

/** The required inputs, and those that the sample has, however a field has gathered them. */
function valuesOf(inputs: readonly Input[], sample: Sample, idFor: IdFor): Sample {
  const wanted = inputs.filter(({ name, type }) => isNonNullType(type) || name === 'input' || name in sample);
  return Object.fromEntries(
    wanted.map((input) => {
      const isList = isListType(getNullableType(input.type));
      const given =
        isList && ['String', 'ID'].includes(getNamedType(input.type).name) ? sample[input.name] : undefined;
      return [input.name, given ?? valueOf(input, sample, idFor)];
    }),
  );
}

/** Every plain field, and those of the objects up to `depth` levels below. A connection's own levels do not count. */
function selectionOf(type: GraphQLOutputType, depth: number): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return '';
  const fields = Object.values(named.getFields()).flatMap(({ name, type: each, args }) => {
    if (name === 'connection') return `connection(first: 10) ${selectionOf(each, depth)}`;
    if (name === 'edges' || name === 'node') return `${name} ${selectionOf(each, depth)}`;
    if (args.some((arg) => isNonNullType(arg.type))) return [];
    return depth > 0 || isLeafType(getNamedType(each)) ? `${name} ${selectionOf(each, depth - 1)}` : [];
  });
  return `{ __typename ${fields.join(' ')} }`;
}

/** Runs a resolver as far as the first message that it sends. */
async function messageOf(field: Field): Promise<MessageClass> {
  let sent: MessageClass | undefined;
  const ask = (message: MessageClass): Promise<never> => Promise.reject((sent ??= message));
  const args = valuesOf(field.args, {}, () => randomUUID());
  try {
    const result = (await field.resolve?.({}, args, { request: { ask } }, undefined as never)) as {
      page?(paging: object): unknown;
    };
    await result.page?.({});
  } catch (error) {
    if (!sent) throw error;
  }
  if (!sent)
    throw new Error(`The GraphQL field ${field.name} sends no message, so nothing says what guards it.`);
  return sent;
}

async function operationOf(
  path: string,
  root: string,
  namespace: string,
  field: Field,
  depth: number,
): Promise<Operation> {
  const message = await messageOf(field);
  return {
    label: `${path} ${root} ${namespace}.${field.name}`,
    message,
    async send(api, idFor, given) {
      const sample = { ...sampleOf(message, idFor, ['url']), ...given };
      const variables = valuesOf(field.args, sample, idFor);
      const used = field.args.filter(({ name }) => name in variables);
      const listed = (spell: (input: Input) => string): string =>
        used.length > 0 ? `(${used.map(spell).join(', ')})` : '';
      const query = `${root} ${listed(({ name, type }) => `$${name}: ${String(type)}`)} {
        ${namespace} { ${field.name} ${listed(({ name }) => `${name}: $${name}`)} ${selectionOf(field.type, depth)} } }`;

      const { body } = await api.request('POST', path, { query, variables });
      const [error] = body.errors ?? [];
      return error ? { ...error.extensions, detail: error.message, body } : { status: 200, body };
    },
  };
}

export function graphqlOperations({ depth = 0 } = {}): Promise<Operation[]> {
  const operations = Object.entries(GRAPHQL_ENDPOINTS).flatMap(([path, parts]) => {
    const schema = buildSchema(parts);
    return Object.entries({ query: schema.getQueryType(), mutation: schema.getMutationType() }).flatMap(
      ([root, type]) =>
        Object.values(type?.getFields() ?? {}).flatMap((namespace) =>
          Object.values((getNamedType(namespace.type) as GraphQLObjectType).getFields()).map((field) =>
            operationOf(path, root, namespace.name, field, depth),
          ),
        ),
    );
  });
  return Promise.all(operations);
}
