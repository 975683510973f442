import { FindComponents } from '@countersign/contracts';
import { eventually, importBom, query, Tenant } from '@countersign/testing';
import { graphqlOperations } from '../access/matrix/graphql-operations';
import { Records, targetOf } from '../access/matrix/records';
import { restOperations } from '../access/matrix/rest-operations';
import { editedProduct, hasMarker, MARKER } from './unreleased-edits';

/** Some that must show the edits in the working view, so that finding nothing in the released view means something. */
const REVEALING = [
  'GET /components/:id/bom.csv',
  'GET /components/:id/why',
  'GET /decisions/:id/scope',
  'GET /files/:id',
  'GET /graph/nodes',
  'GET /imports/:id',
  'GET /v1/webhooks/:webhookId/deliveries',
  'GET /v1/webhooks/:webhookId/messages',
  'POST /search',
  '/graphql query assemblies.tree',
  '/graphql query changeOrders.differences',
  '/graphql query changeOrders.governance',
  '/graphql query components.asOf',
  '/graphql query components.differences',
  '/graphql query components.get',
  '/graphql query components.history',
  '/graphql/legacy query components.get',
];

/** Inputs to try in turn, where the required fields alone would reach too little. */
const VERSIONS = [2, 3, 4, 5].map((version) => ({ version }));
const inputsFor = ({ file }) => ({
  Search: [{ query: 'Capacitor' }],
  GetComponentAsOf: [...VERSIONS, { at: '2999-01-01T00:00:00.000Z' }],
  CompareComponentVersions: [{ from: 2 }, { from: 3 }, { from: 2, to: 3 }, { from: 3, to: 4 }],
  CompareComponentReleases: [{ from: '1.B' }],
  GetReleasePackage: [{ revision: '1.B' }],
  GetFile: [{ id: file.id }],
});

/** These would take the edits away, or release them. */
const ENDING_EDITS = ['DiscardComponentChanges', 'DeleteComponent', 'ReleaseChangeOrder'];

const kindsOf = (message) => targetOf(message)?.kinds ?? [];
const isAimed = ({ message }) =>
  kindsOf(message).some((kind) => ['component', 'change_order', 'import'].includes(kind));
const rest = restOperations();
const everything = [...rest, ...(await graphqlOperations())];
const deep = [...rest, ...(await graphqlOperations({ depth: 2 }))].filter(
  ({ message }) => 'on' in message.spec,
);
const reads = deep.filter(({ message }) => message.spec.kind === 'query');
const writes = deep.filter(
  (each) => isAimed(each) && !reads.includes(each) && !ENDING_EDITS.includes(each.message.name),
);
const cases = (operations) => operations.map((operation) => [operation.label, operation]);

let tenant, records, product, fixed;

beforeAll(async () => {
  tenant = await Tenant.create();
  records = new Records(tenant, everything);
  await records.renewAll();
  const webhook = await tenant.api.ok('POST', '/v1/webhooks', { pull: true, events: ['components.updated'] });
  records.ids.set('webhook', webhook.id);
  product = await editedProduct(tenant);
  await eventually(async () => {
    expect(hasMarker(await tenant.api.ok('GET', `/v1/webhooks/${webhook.id}/messages`))).toBe(true);
  });
  const { key } = await tenant.api.ok('POST', `${tenant.path}/api-keys`, { name: 'ERP', view: 'released' });
  fixed = tenant.api.with({ 'x-api-key': key, 'x-view': 'working' });
});

/** The answers for each component, order and import that the operation can be aimed at. */
async function answersOf({ message, send }, api) {
  const answers = [];
  for (const aim of isAimed({ message }) ? product.aims : product.aims.slice(0, 1)) {
    for (const [kind, id] of Object.entries(aim)) records.ids.set(kind, id);
    const idFor = records.idsFor(message, tenant);
    const isSubject = (field) => kindsOf(message).includes('component') && field === targetOf(message).field;
    const aimed = (field) => (isSubject(field) ? aim.component : idFor(field));
    for (const given of inputsFor(product)[message.name] ?? [{}]) answers.push(await send(api, aimed, given));
  }
  return answers;
}

/** A document that the gateway refuses whole would hide the edits too, and prove nothing. */
const isBroken = ({ status = 500, code }) => status >= 500 || /^(QUERY_TOO_COMPLEX|GRAPHQL_)/.test(code);

test('the operations that must show the edits exist', () => {
  expect(reads.map(({ label }) => label)).toEqual(expect.arrayContaining(REVEALING));
});

test.each(cases(reads))('%s shows no unreleased edit', async (label, operation) => {
  const answers = await answersOf(operation, fixed);
  expect(answers.filter((answer) => isBroken(answer) || hasMarker(answer))).toEqual([]);
  if (isAimed(operation)) expect(answers.map(({ status, detail }) => detail ?? status)).toContain(200);
  if (REVEALING.includes(label)) expect(hasMarker(await answersOf(operation, tenant.api))).toBe(true);
});

describe.each([
  ['a header', async () => tenant.api.with({ 'x-view': 'released' })],
  ['the Supplier role', async () => (await tenant.guest('Supplier')).api],
])('with the view from %s', (_, open) => {
  test('an edit is not shown, and matches no search', async () => {
    const api = await open();
    const find = reads.find(({ message }) => message === FindComponents);
    const counts = async (client) => [
      (await client.ok('POST', '/search', { query: MARKER })).total > 0,
      (
        await client.graphql(
          query('components.get', { filter: { search: MARKER } }, 'connection { totalCount }'),
        )
      ).connection.totalCount > 0,
      hasMarker(await answersOf(find, client)),
    ];
    expect([await counts(tenant.api), await counts(api)]).toEqual([
      [true, true, true],
      [false, false, false],
    ]);
  });
});

test('no decision governs a part through a line that was not released', async () => {
  const reasons = async (api, { id }) =>
    (await api.ok('GET', `/components/${id}/why`)).decisions.flatMap((each) => each.reasons);
  expect(await reasons(tenant.api, product.newcomer)).toHaveLength(1);
  expect(await reasons(fixed, product.newcomer)).toEqual([]);
  expect(await reasons(fixed, product.capacitor)).toHaveLength(2);
});

test('an import in the released view is matched with what was released', async () => {
  const file = `CPN,Qty\n${product.capacitor.cpn},1\n`;
  const preview = await importBom(fixed, file, `assembly_id=${product.aims[2].component}&dry_run=true`);
  expect(preview.result.lines).toMatchObject([{ outcome: 'matched', name: 'Capacitor' }]);
  expect(hasMarker(preview)).toBe(false);
});

test('the audit trail leaves out what is done to working copies', async () => {
  const actions = async (api) =>
    (await api.ok('GET', `${tenant.path}/audit?subject_id=${product.capacitor.id}`)).entries.map(
      ({ action }) => action,
    );
  expect(await actions(fixed)).toEqual(['ComponentReleased', 'ComponentCreated']);
  expect(await actions(tenant.api)).toContain('ComponentEdited');
});

test('a view that does not exist is refused', async () => {
  const { status, body } = await tenant.api.with({ 'x-view': 'draft' }).request('GET', '/graph/nodes');
  expect([status, body.errors[0].field]).toEqual([400, 'x-view']);
});

test('a repeated write gets no answer that was made for another view', async () => {
  const send = (view) =>
    tenant.api.with({ 'idempotency-key': 'once', 'x-view': view }).request('POST', '/tags', { name: 'once' });
  expect([(await send(undefined)).status, (await send('working')).status]).toEqual([201, 201]);
  expect((await send('released')).body.code).toBe('IDEMPOTENCY_KEY_REUSED');
});

test('a key with the released view leads to nothing with the working view', async () => {
  const { code } = await tenant.api.ok('POST', '/auth/device/init', {});
  const attempts = [
    [`${tenant.path}/api-keys`, { name: 'Wider', view: 'working' }],
    [`${tenant.path}/roles`, { name: 'Wider', permissions: ['components.read'] }],
    [`${tenant.path}/invitations`, { email: 'me@example.com', role_id: await tenant.roleId('Viewer') }],
    ['/auth/password', { new_password: 'a long enough password' }],
    [`/auth/device/${code}/approve`, {}],
  ];
  for (const [path, body] of attempts)
    expect([path, (await fixed.request('POST', path, body)).status]).toEqual([path, 403]);
  expect(await fixed.ok('POST', `${tenant.path}/api-keys`, { name: 'Like it' })).toMatchObject({
    view: 'released',
  });
  const role = { name: 'Buyer', permissions: ['components.read'], view: 'released' };
  expect(await fixed.ok('POST', `${tenant.path}/roles`, role)).toMatchObject({ view: 'released' });
});

// Last, since they change the product.
test.each(cases(writes))('%s answers and refuses without an unreleased edit', async (_, operation) => {
  const answers = await answersOf(operation, fixed);
  expect(answers.filter((answer) => isBroken(answer) || hasMarker(answer))).toEqual([]);
});
