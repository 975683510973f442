/** What the gateway refuses before any service hears of it. docs/limits.md states each. */
export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  /** Levels of brackets, in a JSON body or a GraphQL document. */
  nesting: 64,
  receiveHeadersMs: 60_000,
  /** For a request to arrive whole. A file has this long for each chunk, on its way up or down. */
  receiveMs: 300_000,
  receiveFileMs: 6 * 3_600_000,
  graphql: {
    tokens: 100_000,
    depth: 25,
    aliases: 200,
    selections: 3000,
    cost: 2_000_000,
    lookups: 50_000,
  },
};
