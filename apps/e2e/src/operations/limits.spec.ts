import { Tenant } from '@countersign/testing';
import { getIntrospectionQuery } from 'graphql';

let api;

beforeAll(async () => {
  ({ api } = await Tenant.create());
});

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');
const nested = (depth, open, close, core = '') => open.repeat(depth) + core + close.repeat(depth);
const post = (query, variables) => api.request('POST', '/graphql', { query, variables });
const page = (size, fields) =>
  `components { get { connection(first: ${size}) { edges { node { ${fields} } } } } }`;

test('the standard introspection query, and a document at the limits, are answered', async () => {
  const everything = { specifiedByUrl: true, directiveIsRepeatable: true, inputValueDeprecation: true };
  for (const query of [
    getIntrospectionQuery(everything),
    `{ ${times(200, (n) => `a${n}: __typename`)} }`,
    `{ ${page(500, 'id name')} }`,
  ]) {
    const { status, body } = await post(query);
    expect([status, body.errors]).toEqual([200, undefined]);
  }
});

test.each(
  [
    ['25 levels of fields', nested(26, '{ a ', '}')],
    [
      '25 levels of fields',
      `{ ${nested(20, 'a { ', '}', '...F')} } fragment F on Query ${nested(10, '{ a ', '}')}`,
    ],
    ['64 levels of brackets', `{ a(b: ${nested(20_000, '[', ']')}) }`],
    ['200 aliases', `{ ${times(201, (n) => `a${n}: __typename`)} }`],
    ['3000 fields and fragments', `{ ${times(3001, () => '__typename')} }`],
    [
      '3000 fields and fragments',
      `{ __typename } fragment Unused on Query { ${times(3001, () => '__typename')} }`,
    ],
    [
      '3000 fields and fragments',
      `{ ...F0 } ${times(20, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)}`,
    ],
    ['25 levels of fragments', `{ ...F0 } ${times(2000, (n) => `fragment F${n} on Query { ...F${n + 1} }`)}`],
    ['100000 tokens', `{ a(b: [${'1 '.repeat(100_000)}]) }`],
  ].map(([limit, query]) => ({ limit, query })),
)('a document over $limit is refused by name', async ({ limit, query }) => {
  expect(await post(query)).toMatchObject({
    status: 400,
    body: {
      errors: [{ message: expect.stringContaining(limit), extensions: { code: 'QUERY_TOO_COMPLEX' } }],
    },
  });
});

test('a cycle of fragments is a mistake in the document', async () => {
  const refusal = await api.refusal('{ ...A } fragment A on Query { ...A }');
  expect(refusal).toMatchObject({
    code: 'VALIDATION_FAILED',
    message: expect.stringContaining('within itself'),
  });
});

test('a page over 500 is refused on both APIs', async () => {
  expect((await api.request('GET', '/decisions?limit=501')).body.detail).toContain('1 to 500');
  expect((await api.refusal(`{ ${page(501, 'id')} }`)).message).toContain('1 to 500');
});

test('headers over 16 KiB are refused by name', async () => {
  expect(await api.with({ 'x-padding': 'x'.repeat(17_000) }).request('GET', '/decisions')).toMatchObject({
    status: 431,
    body: { code: 'HEADERS_TOO_LARGE', detail: expect.stringContaining('16384 bytes') },
  });
});

describe.each(['/decisions/draft', '/graphql'])('POST %s', (path) => {
  test.each([
    ['too large', JSON.stringify({ query: 'x'.repeat(4 * 1024 * 1024) }), 413, 'limit of 4194304 bytes'],
    [
      'too deep',
      `{"query": "{ __typename }", "variables": {"a": ${nested(100_000, '[', ']')}}}`,
      400,
      '64 levels',
    ],
  ])('refuses a body that is %s', async (_name, body, status, reason) => {
    const answer = await api.request('POST', path, body);
    expect([answer.status, JSON.stringify(answer.body)]).toEqual([status, expect.stringContaining(reason)]);
  });
});

test.each(
  [
    ['GET', '/decisions/%00'],
    ['GET', '/decisions/%ED%A0%BD'],
    ['GET', '/decisions?cursor=%00'],
    ['GET', '/decisions?%00=1'],
    ['GET', '/organizations/%00/roles'],
    ['GET', '/organizations/@a%00/roles'],
    ['GET', '/graphql?query={__typename}&variables={'],
    ['GET', `/graphql?query={__typename}&variables=${nested(2000, '[', ']')}`],
    ['POST', '/graphql', '{"query": "{ \\u0000 }"}'],
    ['POST', '/graphql', '{"query": "{ a(b: \\"\\ud83d\\") }"}'],
    ['POST', '/graphql', '{"query": 7}'],
    ['POST', '/graphql', '{"query": "{ __typename }", "variables": "no"}'],
    ['POST', '/graphql', '{"query": "{ __typename }", "operationName": "Other"}'],
    ['POST', '/graphql', '[]'],
    ['POST', '/graphql', 'null'],
    ['POST', '/decisions/draft', '{"__proto__": {"statement": "x"}}'],
    ['POST', '/decisions/accept', '{"id": {"a": 1}}'],
    [
      'POST',
      '/invitations/accept',
      '{"token": "\\u0000", "name": "\\udc00", "password": "long enough password"}',
    ],
  ].map(([method, path, body]) => ({ method, path, body })),
)('$method $path $body is the client’s mistake', async ({ method, path, body }) => {
  expect([400, 404]).toContain((await api.request(method, path, body)).status);
});

test('the gateway’s public port has probes, and no metrics', async () => {
  const anonymous = api.with({ 'x-api-key': undefined });
  expect(await anonymous.ok('GET', '/readyz')).toEqual({ status: 'ready', checks: { nats: true } });
  expect((await anonymous.request('GET', '/metrics')).status).toBe(404);
});
