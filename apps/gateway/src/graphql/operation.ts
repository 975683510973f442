import {
  type FieldSpec,
  fieldsOf,
  type FieldType,
  type InputOf,
  type Message,
  type MessageClass,
  type Page,
  type Shape,
  text,
} from '@countersign/contracts';
import {
  type GraphQLFieldConfigArgumentMap,
  GraphQLInt,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
} from 'graphql';
import type { GraphqlRequest } from './context';
import type { Extension, FieldMaker, LazyPage, Types } from './types';

export interface OperationOptions<M, Parent> {
  /** The fields that stay arguments when the others are gathered in `input` or `filter`. */
  args?: (keyof InputOf<M>)[];
  /** The type name of an `input` argument that gathers the other fields. */
  input?: string;
  /** The same for a `filter` argument. */
  filter?: string;
  /** Declares id arguments as `String`, where a published document does. */
  stringIds?: boolean;
  /** On a field of a shape: the input that the parent supplies, by field. */
  fromParent?: { [Key in keyof InputOf<M>]?: (parent: Parent) => InputOf<M>[Key] };
}

type Arguments = Record<string, unknown> & { input?: object; filter?: object };
type FetchPage = (paging: object) => Promise<unknown>;

const PAGING_FIELDS = ['limit', 'cursor', 'skipTotal'];

function argumentsOf<M, Parent>(
  types: Types,
  fields: FieldSpec[],
  options: OperationOptions<M, Parent>,
): GraphQLFieldConfigArgumentMap {
  const groupType = options.input ?? options.filter;
  const grouped = groupType ? fields.filter(({ name }) => !options.args?.some((arg) => arg === name)) : [];
  const loose = fields
    .filter((field) => !grouped.includes(field))
    .map((field) => (options.stringIds && field.type.kind === 'id' ? { ...field, type: text() } : field));
  if (!groupType) return types.inputFields(loose);

  const group = types.inputObject(groupType, grouped);
  const type = grouped.every(({ optional }) => optional) ? group : new GraphQLNonNull(group);
  return { ...types.inputFields(loose), [options.input ? 'input' : 'filter']: { type } };
}

/** A paged query answers `{ connection(first, after) }`, and is sent only when that is asked for. */
function resultsOf(types: Types, page: FieldType & { shape: Shape }): GraphQLObjectType {
  const connection = {
    type: types.output(page),
    args: { first: { type: GraphQLInt }, after: { type: GraphQLString } },
    resolve: async (fetch: { page: FetchPage }, { first, after }: Arguments): Promise<LazyPage> => ({
      ...((await fetch.page({ limit: first, cursor: after, skipTotal: true })) as Page<unknown>),
      count: async () => ((await fetch.page({ limit: 1 })) as Page<unknown>).total,
    }),
  };
  return types.once(
    `${page.shape.name}Results`,
    (name) => new GraphQLObjectType({ name, fields: { connection } }),
  );
}

/** Exposes a message as a field. Its result is nullable, so that one failure does not hide its siblings' results. */
export function operation<M extends Message, Parent = never>(
  message: MessageClass<M>,
  options: OperationOptions<M, Parent> = {},
): FieldMaker<Parent> {
  const { answer, summary } = message.spec;
  const suppliers = Object.entries(options.fromParent ?? {}) as [string, (parent: Parent) => unknown][];
  const hidden = [...suppliers.map(([name]) => name), ...(answer.kind === 'page' ? PAGING_FIELDS : [])];

  return (types) => ({
    description: summary,
    type: answer.kind === 'page' ? resultsOf(types, answer) : types.output(answer, true),
    args: argumentsOf(
      types,
      fieldsOf(message).filter(({ name }) => !hidden.includes(name)),
      options,
    ),
    resolve: (parent, args: Arguments, { request }) => {
      const { [options.input ? 'input' : 'filter']: group, ...loose } = args;
      const given = options.input || options.filter ? { ...loose, ...(group as object) } : args;
      const supplied = Object.fromEntries(suppliers.map(([name, supply]) => [name, supply(parent)]));
      const page: FetchPage = (paging) =>
        request.ask(message, { ...given, ...supplied, ...paging } as InputOf<M>);
      return answer.kind === 'page' ? { page } : page({});
    },
  });
}

/** A field that is worked out from its parent. Use `request.load` in it, so that a list costs one query. */
export function derived<Parent, Value>(
  type: FieldType<Value>,
  resolve: (parent: Parent, request: GraphqlRequest) => NoInfer<Value> | Promise<NoInfer<Value>>,
): FieldMaker<Parent> {
  return (types) => ({
    type: types.output(type),
    resolve: (parent, _args, { request }) => resolve(parent, request),
  });
}

/** Adds fields to a shape's GraphQL type. */
export function extend<Parent extends object>(
  shape: Shape<Parent>,
  fields: Record<string, FieldMaker<NoInfer<Parent>>>,
): Extension {
  return { shape, fields: fields as Extension['fields'] };
}
