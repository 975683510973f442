/** What the gateway refuses before any service hears of it. docs/limits.md states each. */
export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  /** Levels of brackets, in a JSON body or a GraphQL document. */
  nesting: 64,
  receiveHeadersMs: 60_000,
  /** For a request to arrive whole, uploads included. */
  receiveMs: 300_000,
  graphql: {
    tokens: 100_000,
    depth: 25,
    aliases: 200,
    selections: 3000,
    cost: 2_000_000,
    lookups: 50_000,
  },
};
