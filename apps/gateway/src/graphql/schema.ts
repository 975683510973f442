import { GraphQLNonNull, GraphQLObjectType, GraphQLSchema } from 'graphql';
import { type Extension, type FieldMaker, Types } from './types';

type Namespaces = Record<string, Record<string, FieldMaker>>;

/** One capability's share of a schema. Parts may add to the same namespace. */
export interface GraphqlPart {
  queries?: Namespaces;
  mutations?: Namespaces;
  extensions?: Extension[];
}

const mapValues = <From, To>(
  record: Record<string, From>,
  map: (value: From, key: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

export function buildSchema(parts: GraphqlPart[]): GraphQLSchema {
  const types = new Types(parts.flatMap(({ extensions = [] }) => extensions));

  function root(rootName: string, side: 'queries' | 'mutations'): GraphQLObjectType {
    const merged: Namespaces = {};
    for (const [name, fields] of parts.flatMap((part) => Object.entries(part[side] ?? {})))
      merged[name] = { ...merged[name], ...fields };

    const fields = mapValues(merged, (makers, namespace) => {
      const name = `${namespace}-${side}`.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
      const type = new GraphQLObjectType({
        name,
        fields: () => mapValues(makers, (make) => make(types)),
      }) as GraphQLObjectType;
      return { type: new GraphQLNonNull(type), resolve: () => ({}) };
    });
    return new GraphQLObjectType({ name: rootName, fields });
  }

  return new GraphQLSchema({ query: root('Query', 'queries'), mutation: root('Mutation', 'mutations') });
}
