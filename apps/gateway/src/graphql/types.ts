import { type FieldSpec, fieldsOf, type FieldType, type Page, type Shape } from '@countersign/contracts';
import {
  GraphQLBoolean,
  GraphQLEnumType,
  type GraphQLFieldConfig,
  GraphQLFloat,
  GraphQLID,
  type GraphQLInputFieldConfigMap,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLInt,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLScalarType,
  GraphQLString,
} from 'graphql';
import type { GraphqlContext } from './context';

export type FieldConfig<Parent = never> = GraphQLFieldConfig<Parent, GraphqlContext>;

/** A field of a namespace, or one added to a shape's type. */
export type FieldMaker<Parent = never> = (types: Types) => FieldConfig<Parent>;

export interface Extension {
  shape: Shape;
  fields: Record<string, FieldMaker>;
}

/** A page whose list is counted only if `totalCount` is asked for. */
export type LazyPage = Page<unknown> & { count?(): Promise<number | null> };

const SCALARS = {
  text: GraphQLString,
  id: GraphQLID,
  integer: GraphQLInt,
  number: GraphQLFloat,
  flag: GraphQLBoolean,
  time: new GraphQLScalarType({ name: 'DateTime', description: 'An ISO 8601 instant.' }),
  json: new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' }),
};

const isGraphqlName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);
const required = <T extends GraphQLOutputType>(type: T): GraphQLOutputType => new GraphQLNonNull(type);

/** The GraphQL types of one schema, made from the contracts' shapes as they are needed. */
export class Types {
  private readonly named = new Map<string, GraphQLNamedType>();

  constructor(private readonly extensions: Extension[]) {}

  /** Makes a named type once. */
  once<T extends GraphQLNamedType>(name: string, make: (name: string) => T): T {
    if (!this.named.has(name)) this.named.set(name, make(name));
    return this.named.get(name) as T;
  }

  output(type: FieldType, optional = false): GraphQLOutputType {
    const bare = this.bareOutput(type);
    return optional || type.nullable ? bare : required(bare);
  }

  input(type: FieldType, optional = false): GraphQLInputType {
    const bare = this.bareInput(type);
    return optional || type.nullable ? bare : new GraphQLNonNull(bare);
  }

  inputFields(fields: FieldSpec[]): GraphQLInputFieldConfigMap {
    return Object.fromEntries(
      fields.map(({ name, type, optional, description }) => [
        name,
        { type: this.input(type, optional), description },
      ]),
    );
  }

  inputObject(name: string, fields: FieldSpec[]): GraphQLInputObjectType {
    return this.once(
      name,
      () => new GraphQLInputObjectType({ name, fields: () => this.inputFields(fields) }),
    );
  }

  private bareInput(type: FieldType): GraphQLInputType {
    if (type.kind === 'list') return new GraphQLList(this.input(type.of));
    if (type.kind === 'object' || type.kind === 'page')
      return this.inputObject(`${type.shape.name}Input`, fieldsOf(type.shape));
    return this.leaf(type);
  }

  private bareOutput(type: FieldType): GraphQLOutputType {
    if (type.kind === 'list') return new GraphQLList(this.output(type.of));
    if (type.kind === 'object') return this.object(type.shape);
    if (type.kind === 'page') return this.connection(type.shape);
    return this.leaf(type);
  }

  private leaf(
    type: Exclude<FieldType, { kind: 'list' | 'object' | 'page' }>,
  ): GraphQLScalarType | GraphQLEnumType {
    if (type.kind !== 'choice') return SCALARS[type.kind];
    if (!Object.keys(type.values).every(isGraphqlName)) return GraphQLString;
    const values = Object.fromEntries(Object.entries(type.values).map(([name, value]) => [name, { value }]));
    return this.once(type.name, (name) => new GraphQLEnumType({ name, values }));
  }

  private object(shape: Shape): GraphQLObjectType {
    const fields = (): Record<string, FieldConfig> => {
      const own = fieldsOf(shape).map(({ name, type, optional, description }) => [
        name,
        { type: this.output(type, optional), description },
      ]);
      const added = this.extensions
        .filter((extension) => extension.shape === shape)
        .flatMap((extension) => Object.entries(extension.fields));
      return Object.fromEntries([...own, ...added.map(([name, make]) => [name, make(this)])]);
    };
    return this.once(shape.name, (name) => new GraphQLObjectType({ name, fields }) as GraphQLObjectType);
  }

  private connection(shape: Shape): GraphQLObjectType {
    const edge = this.once(
      `${shape.name}Edge`,
      (name) =>
        new GraphQLObjectType({
          name,
          fields: () => ({
            node: { type: required(this.object(shape)) },
            cursor: { type: required(GraphQLString) },
          }),
        }),
    );
    const pageInfo = this.once(
      'PageInfo',
      (name) =>
        new GraphQLObjectType<Page<unknown>>({
          name,
          fields: {
            hasNextPage: { type: required(GraphQLBoolean), resolve: ({ nextCursor }) => nextCursor !== null },
            endCursor: { type: GraphQLString, resolve: ({ cursors }) => cursors.at(-1) },
          },
        }),
    );
    return this.once(
      `${shape.name}Connection`,
      (name) =>
        new GraphQLObjectType<LazyPage>({
          name,
          fields: {
            edges: {
              type: required(new GraphQLList(required(edge))),
              resolve: ({ items, cursors }) => items.map((node, index) => ({ node, cursor: cursors[index] })),
            },
            pageInfo: { type: required(pageInfo), resolve: (page) => page },
            totalCount: { type: required(GraphQLInt), resolve: (page) => page.total ?? page.count?.() },
          },
        }),
    );
  }
}
