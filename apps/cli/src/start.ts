import { IssueSignInLink, Problem } from '@countersign/contracts';
import { asOperator } from './operator/target';
import { type Connection, withStack } from './stack/with-stack';

/** The first Owner may have left since the first start. */
async function signInLine({ url, userId, organization }: Connection): Promise<string> {
  try {
    const link = await asOperator((services) =>
      services.ask(IssueSignInLink, { userId, organizationId: organization.id }),
    );
    return `${link.url} (signs you in, once)`;
  } catch (error) {
    if (error instanceof Problem) return `${url}/console/`;
    throw error;
  }
}

function welcome(
  { url, apiKey, organization, library }: Connection,
  dataDir: string,
  signIn: string,
): string {
  const libraryName = `@${organization.slug}/${library.slug}`;
  const query = 'mutation { components { create(input: { name: "Bracket" }) { id cpn revision } } }';
  return `
Countersign is ready.

  Console   ${signIn}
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
  await withStack(process.env, async (local, dataDir) => {
    console.log(welcome(local, dataDir, await signInLine(local)));
    return new Promise(() => undefined);
  });
}
