import { GraphiQL } from 'graphiql';
import { buildSchema } from 'graphql';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const { document, location } = globalThis;
const [endpoint, file, example] = new URLSearchParams(location.search).has('legacy')
  ? ['/graphql/legacy', 'legacy.graphql', '{\n  webhooks {\n    get {\n      id\n      url\n    }\n  }\n}']
  : [
      '/graphql',
      'schema.graphql',
      '{\n  webhooks {\n    findAll {\n      id\n      name\n      status\n    }\n  }\n}',
    ];

async function fetcher(request, { headers } = {}) {
  const response = await fetch(endpoint, {
    method: 'POST',
    // A sign-in to the console would be refused here, for want of its CSRF token.
    credentials: 'omit',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(request),
  });
  return response.json();
}

// Introspection would need a credential before anything could be read.
const schema = buildSchema(await (await fetch(`/docs/${file}`)).text());

/** GraphiQL's history would keep each request's headers, and so the API key. */
const withoutHeaders = (key, value) =>
  /:(queries|favorites)$/.test(key)
    ? JSON.stringify(JSON.parse(value), (name, item) => (name === 'headers' ? undefined : item))
    : value;

/** Each endpoint keeps its own tabs and history. */
const storage = {
  getItem: (key) => globalThis.localStorage.getItem(key + endpoint),
  setItem: (key, value) => globalThis.localStorage.setItem(key + endpoint, withoutHeaders(key, value)),
  removeItem: (key) => globalThis.localStorage.removeItem(key + endpoint),
  clear() {
    for (const key of Object.keys(globalThis.localStorage))
      if (key.endsWith(endpoint)) globalThis.localStorage.removeItem(key);
  },
};

createRoot(document.getElementById('viewer')).render(
  createElement(GraphiQL, {
    schema,
    fetcher,
    storage,
    shouldPersistHeaders: false,
    defaultQuery: `# Put your API key under Headers, below, then press Ctrl-Enter.\n${example}\n`,
    defaultHeaders: JSON.stringify({ 'x-api-key': '', 'x-library': '' }, null, 2),
    defaultEditorToolsVisibility: 'headers',
  }),
);
