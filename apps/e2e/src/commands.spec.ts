import { Receiver, sharedStack, Tenant } from '@countersign/testing';
import { createComponent } from './steps';

const many = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

test('concurrent commands on one stream lose no update', async () => {
  const { api } = await Tenant.create();
  const { id } = await createComponent(api);
  const edits = await many(40, (index) =>
    api.graphql(
      `mutation { components { update(id: "${id}", input: { name: "Name ${index}" }) { version } } }`,
    ),
  );
  expect(edits.map(({ version }) => version).sort((a, b) => a - b)).toEqual(
    await many(40, (index) => index + 2),
  );
});

test('the mutations of one document run in its order', async () => {
  const { api } = await Tenant.create();
  const { id } = await createComponent(api);
  const fields = await many(
    10,
    (index) => `edit${index}: update(id: "${id}", input: { name: "Name ${index}" }) { version }`,
  );
  const { body } = await api
    .with({ 'idempotency-key': 'batch' })
    .request('POST', '/graphql', { query: `mutation { components { ${fields.join(' ')} } }` });
  expect(Object.values(body.data.components)).toEqual(await many(10, (index) => ({ version: index + 2 })));
});

describe('Idempotency-Key', () => {
  test('the same request, even at once, has one effect and one answer', async () => {
    const { api } = await Tenant.create();
    const keyed = api.with({ 'idempotency-key': 'once' });
    const answers = await many(8, () => keyed.request('POST', '/decisions/draft', { statement: 'Once' }));
    expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
    expect((await api.ok('GET', '/decisions')).total).toBe(1);

    const different = await keyed.request('POST', '/decisions/draft', { statement: 'Twice' });
    expect(different).toMatchObject({ status: 422, body: { code: 'IDEMPOTENCY_KEY_REUSED' } });
  });

  test('a key belongs to its credential, and a refusal does not use it up', async () => {
    const tenant = await Tenant.create();
    const [owner, editor] = [tenant.owner, await tenant.member('Editor')].map(({ api }) =>
      api.with({ 'idempotency-key': 'shared' }),
    );
    expect((await owner.request('POST', '/decisions/accept', { id: tenant.id })).status).toBe(404);
    expect((await createComponent(owner)).id).not.toBe((await createComponent(editor)).id);
  });
});

test('a list is read page by page', async () => {
  const { api } = await Tenant.create();
  const ids = [];
  for (const statement of ['a', 'b', 'c'])
    ids.push((await api.ok('POST', '/decisions/draft', { statement })).id);
  const first = await api.ok('GET', '/decisions?limit=2');
  const second = await api.ok('GET', `/decisions?limit=2&cursor=${first.next_cursor}`);
  expect([...first.decisions, ...second.decisions].map(({ id }) => id)).toEqual(ids);
  expect([first.total, second.total, second.next_cursor]).toEqual([3, 3, null]);
});

test('no key, token, secret or address is stored in the clear in a log', async () => {
  const tenant = await Tenant.create();
  const keyed = tenant.api.with({ 'idempotency-key': 'secret' });
  const person = await tenant.member('Viewer');
  const { key } = await keyed.ok('POST', `${tenant.path}/api-keys`, { name: 'CI' });
  const { signing_secret } = await keyed.ok('POST', '/v1/webhooks', {
    url: (await Receiver.start()).url,
    events: ['decision.deprecated'],
  });

  const stack = sharedStack();
  const dump = async (tableName) => {
    const tables = await stack.sql(
      `select schemaname || '.' || tablename as name from pg_tables where schemaname in ('identity', 'dispatcher') and tablename ~ $1`,
      [tableName],
    );
    return JSON.stringify(
      await stack.sql(
        tables
          .map(({ name }) => `select t::text from ${name} t where t::text ~ 'cs[kti]_|whsec_|@'`)
          .join(' union all '),
      ),
    );
  };
  const everything = await dump('.');
  expect(everything).toContain(person.email);
  for (const secret of [key, signing_secret, person.api.headers.authorization.slice('Bearer '.length)])
    expect(everything).not.toContain(secret);
  expect(await dump('^(events|streams)$')).not.toContain(person.email);
});
