import type * as tada from 'gql.tada';
import type { introspection } from './graphql.generated';

declare const parser: tada.initGraphQLTada<{
  introspection: introspection;
  scalars: { DateTime: string; JSON: unknown };
  disableMasking: true;
}>;

type ParsedFragment = NonNullable<Parameters<typeof parser>[1]>[number];

// Never called: gql.tada exports no name for the type that it infers, and a document stays text at run time.
/* eslint-disable @typescript-eslint/explicit-function-return-type, @typescript-eslint/no-unused-vars */
const parse = <Text extends string, Fragments extends readonly ParsedFragment[]>(
  text: Text,
  fragments: Fragments,
) => parser(text, fragments);
/* eslint-enable */

export interface GraphqlDocument<Parsed = unknown> {
  /** Its own text, and that of each fragment that it needs. */
  definitions: string[];
  /** Never set. It carries the types. */
  parsed?: Parsed;
}

/** Makes a document whose result and variables are typed from its text. */
export type Graphql = <const Text extends string, const Fragments extends readonly ParsedFragment[] = []>(
  text: Text,
  fragments?: { [Index in keyof Fragments]: GraphqlDocument<Fragments[Index]> },
) => GraphqlDocument<ReturnType<typeof parse<Text, Fragments>>>;

/** An operation is null when it fails, and then the clients throw. */
type ValueOf<T> = NonNullable<T[keyof T]>;

/** The fields that a fragment selects. */
export type FragmentOf<Document extends GraphqlDocument> = tada.ResultOf<NonNullable<Document['parsed']>>;

/** The result of a document's one operation, without the namespace around it. */
export type ResultOf<Document extends GraphqlDocument> = ValueOf<ValueOf<FragmentOf<Document>>>;

export type VariablesOf<Document extends GraphqlDocument> = tada.VariablesOf<NonNullable<Document['parsed']>>;

/** Any document that takes these variables, for a choice between several whose results are not read. */
export type Mutation<Variables> = GraphqlDocument<tada.DocumentDecoration<unknown, Variables>>;

/** An input type or an enum of the schema, by its name. */
export type GraphqlInput<Name extends keyof introspection['types']> = ValueOf<
  tada.VariablesOf<ReturnType<typeof parse<`query ($value: ${Name}!) { __typename }`, []>>>
>;
