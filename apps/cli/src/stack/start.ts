import { type Connection, withStack } from './with-stack';

function welcome({ url, apiKey, organization, library }: Connection, dataDir: string): string {
  const libraryName = `@${organization.slug}/${library.slug}`;
  const query = 'mutation { components { create(input: { name: "Bracket" }) { id cpn revision } } }';
  return `
Countersign is ready.

  Address   ${url}
  API key   ${apiKey}
  Library   ${libraryName} (${library.id})
  Data      ${dataDir} (these details are in local.json, the logs in logs/)

Try it:

  curl ${url}/graphql -H 'content-type: application/json' \\
    -H 'x-api-key: ${apiKey}' -H 'x-library: ${libraryName}' \\
    -d '${JSON.stringify({ query })}'

Ctrl-C stops it; the data and the key are kept.`;
}

export async function start(): Promise<void> {
  await withStack(process.env, (local, dataDir) => {
    console.log(welcome(local, dataDir));
    return new Promise(() => undefined);
  });
}
