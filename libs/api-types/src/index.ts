// What the console and the command line know of the public API. It holds only types, so it adds nothing to a bundle.
export type * from './graphql';
export type * from './rest';
export type * from './rest.generated';
