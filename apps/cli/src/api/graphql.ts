import type { Graphql, GraphqlDocument } from '@countersign/api-types';

export type { FragmentOf, GraphqlInput, Mutation, ResultOf } from '@countersign/api-types';

/** Types a document from its text. List the fragments that it spreads after it. */
export const graphql: Graphql = (text: string, fragments: readonly GraphqlDocument[] = []) => ({
  definitions: [...new Set([text, ...fragments.flatMap(({ definitions }) => definitions)])],
});
