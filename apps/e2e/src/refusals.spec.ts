import { ApiClient, Tenant } from '@countersign/testing';
import { createComponent, draftOrder, orderAction } from './steps';

let tenant, stranger;

beforeAll(async () => {
  [tenant, stranger] = await Promise.all([Tenant.create(), Tenant.create()]);
});

const CREATE = 'mutation ($input: CreateComponentInput!) { components { create(input: $input) { id } } }';
const COMPONENTS = '{ components { get { connection { totalCount } } } }';

describe('who may ask', () => {
  test.each([undefined, 'csk_unknown'])('the key %s gets 401 on both APIs', async (key) => {
    const api = new ApiClient(tenant.api.url, { 'x-api-key': key });
    const rest = await api.request('GET', '/decisions');
    expect(rest).toMatchObject({
      status: 401,
      body: { code: 'UNAUTHENTICATED', status: 401, title: 'Unauthorized' },
    });
    expect(rest.headers.get('content-type')).toContain('application/problem+json');
    expect(await api.request('POST', '/graphql', { query: COMPONENTS })).toMatchObject({
      status: 401,
      body: { errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] },
    });
  });

  test('a Viewer reads and cannot write', async () => {
    const { api } = await tenant.member('Viewer');
    expect((await api.request('GET', '/decisions')).status).toBe(200);
    expect(await api.request('POST', '/decisions/draft', { statement: 'No' })).toMatchObject({
      status: 403,
      body: { code: 'FORBIDDEN' },
    });
    expect(await api.refusal(CREATE, { input: { name: 'No' } })).toMatchObject({
      code: 'FORBIDDEN',
      status: 403,
      message: expect.stringContaining('components.create'),
    });
  });

  test('another organization’s ids are not found', async () => {
    const decision = await tenant.api.ok('POST', '/decisions/draft', { statement: 'Ours' });
    const component = await createComponent(tenant.api);
    const order = await draftOrder(tenant.api);
    const { api } = stranger;

    expect(await api.request('GET', `/decisions/${decision.id}`)).toMatchObject({
      status: 404,
      body: { code: 'decision_not_found' },
    });
    expect((await api.request('POST', '/decisions/accept', { id: decision.id })).status).toBe(404);
    expect((await api.request('GET', `${tenant.path}/roles`)).body.code).toBe('organization_not_found');
    expect((await api.with({ 'x-library': tenant.libraryId }).request('GET', '/decisions')).body.code).toBe(
      'library_not_found',
    );
    expect((await api.refusal(orderAction('archive', order.id))).code).toBe('change_order_not_found');
    const byId = `{ components { get(filter: { ids: ["${component.id}"] }) { connection { totalCount } } } }`;
    expect((await api.graphql(byId)).connection.totalCount).toBe(0);
    expect((await tenant.api.with({ 'x-library': undefined }).graphql(byId)).connection.totalCount).toBe(1);
  });

  test('an organization and a library can be named by their slugs', async () => {
    const api = tenant.api.with({ 'x-organization': `@${tenant.slug}`, 'x-library': `@${tenant.slug}/main` });
    expect((await api.ok('POST', '/decisions/draft', { statement: 'Named' })).project_id).toBe(
      tenant.libraryId,
    );
    const nowhere = await api
      .with({ 'x-library': undefined })
      .request('POST', '/decisions/draft', { statement: 'Where?' });
    expect(nowhere).toMatchObject({ status: 400, body: { code: 'LIBRARY_REQUIRED' } });
  });
});

describe('bad input', () => {
  test.each([
    [{}, 'statement'],
    [{ statement: '   ' }, 'statement'],
    [{ statement: 7 }, 'statement'],
    [{ statement: 'a\u0000b' }, 'statement'],
    [{ statement: 'half \ud83d' }, 'statement'],
    [{ statement: 'Fine', scope_key: 'x'.repeat(201) }, 'scope_key'],
    [{ statement: 'Fine', tags: 'one' }, 'tags'],
    [{ statement: 'Fine', tags: ['one', null] }, 'tags'],
    [{ statement: 'Fine', rationalle: 'A typo must not lose this text' }, 'rationalle'],
  ])('%j names %s, and stores nothing', async (body, field) => {
    const answer = await stranger.api.request('POST', '/decisions/draft', body);
    expect(answer).toMatchObject({ status: 400, body: { code: 'VALIDATION_FAILED', errors: [{ field }] } });
    expect((await stranger.api.ok('GET', '/decisions')).total).toBe(0);
  });

  test.each([
    [{ name: '' }, /^name /],
    [{ name: 'Fine', sources: [{ manufacturer: 'Acme', mpn: '' }] }, /^sources\[0\]\.mpn /],
    [{ name: 5 }, /input\.name/],
    [{ name: 'Fine', colour: 'red' }, /colour/],
  ])('the component %j is refused by name', async (input, message) => {
    expect(await stranger.api.refusal(CREATE, { input })).toMatchObject({
      code: 'VALIDATION_FAILED',
      message: expect.stringMatching(message),
    });
    expect((await stranger.api.graphql(COMPONENTS)).connection.totalCount).toBe(0);
  });

  test.each([
    ['POST', '/decisions/draft', '{"statement":', 400, 'MALFORMED_REQUEST'],
    ['POST', '/decisions/draft', '[]', 400, 'MALFORMED_REQUEST'],
    ['GET', '/decisions/not-an-id', undefined, 404, 'decision_not_found'],
    ['GET', '/decisions/%zz', undefined, 400, 'MALFORMED_REQUEST'],
    ['GET', '/decisions?limit=many', undefined, 400, 'VALIDATION_FAILED'],
    ['GET', '/decisions?cursor=nonsense', undefined, 400, 'VALIDATION_FAILED'],
    ['GET', '/no/such/route', undefined, 404, 'ROUTE_NOT_FOUND'],
  ])('%s %s %s gives %i', async (method, path, body, status, code) => {
    expect(await tenant.api.request(method, path, body)).toMatchObject({ status, body: { code } });
  });

  test.each(['{"query":', '{"query":"{ components"}', '{"query":"{ nothing }"}', '{}'])(
    'the GraphQL request %s gives 400',
    async (body) => {
      expect(await tenant.api.request('POST', '/graphql', body)).toMatchObject({
        status: 400,
        body: { errors: [{ message: expect.any(String), extensions: { status: 400 } }] },
      });
    },
  );
});

test.each(['ID', 'String'])('an id variable may be declared as %s', async (type) => {
  const { id } = await draftOrder(tenant.api);
  expect(
    await tenant.api.graphql(`query ($id: ${type}!) { changeOrders { get(id: $id) { id } } }`, { id }),
  ).toEqual({ id });
});
