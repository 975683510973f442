// The REST routes as the console sees them: in camelCase, and within the signed-in organization.
import type * as rest from '@countersign/api-types';
import type { CamelCased } from './casing';

export type { InputArguments, ItemOf, ListRoute, Route } from '@countersign/api-types';

export type Input<V extends rest.Verb, R extends rest.Route<V>> = Omit<CamelCased<rest.Input<V, R>>, 'orgId'>;

export type Answer<V extends rest.Verb, R extends rest.Route<V>> = CamelCased<rest.Answer<V, R>>;
