import type { Routes } from './rest.generated';

/** An HTTP method, or `upload` and `download` for a POST and a GET of something other than JSON. */
export type Verb = keyof Routes;

/** A path as the OpenAPI document writes it, such as `/decisions/{id}`. */
export type Route<V extends Verb> = keyof Routes[V] & string;

/** The path's parameters, with the body's fields if the route takes JSON, or else with the query's. */
export type Input<V extends Verb, R extends Route<V>> = Routes[V][R] extends { input: infer T } ? T : never;

export type Answer<V extends Verb, R extends Route<V>> = Routes[V][R] extends { answer: infer T } ? T : never;

/** The routes that answer page by page. */
export type ListRoute = {
  [R in Route<'get'>]: Answer<'get', R> extends { total: unknown; next_cursor: unknown } ? R : never;
}[Route<'get'>];

/** A page names its items after what they are, and holds no other array. */
export type ItemOf<Page> = Extract<Page[keyof Page], unknown[]>[number];

/** TypeScript refuses an unknown field only in a literal. This refuses it in a variable or a spread too. */
type Exactly<Expected, Given extends PropertyKey> = Expected & {
  [Key in Given]?: Key extends keyof Expected ? unknown : never;
};

/** The arguments after a route. The input may be left out if it requires nothing. `Given` is inferred. */
export type InputArguments<Expected, Given extends PropertyKey, Others extends unknown[] = []> =
  Partial<Expected> extends Expected
    ? [input?: Exactly<Expected, Given>, ...Partial<Others>]
    : [input: Exactly<Expected, Given>, ...Partial<Others>];
