import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AUDITED_KINDS } from '@countersign/contracts';
import { Tenant } from '@countersign/testing';
import { parse } from 'csv-parse/sync';
import { createComponent, createWebhook } from '../steps';

let tenant, vault, editor, open, secret, component, webhook;

const trail = async (api, query = '') =>
  (await api.ok('GET', `${tenant.path}/audit?limit=500&${query}`)).entries;
const actions = (entries) => entries.map(({ action }) => action);

beforeAll(async () => {
  tenant = await Tenant.create();
  vault = await tenant.library('skunkworks');
  editor = await tenant.member('Viewer');
  await tenant.setRole(editor, 'Editor');
  await tenant.override(editor, 'Admin', vault);
  await tenant.guest('Viewer', vault);
  await tenant.api.ok('POST', `${tenant.path}/roles`, {
    name: 'Skunkworks crew',
    type: 'LIBRARY',
    ext_id: vault,
  });
  open = await editor.api.ok('POST', '/decisions/draft', { statement: 'In the open' });
  secret = await editor.api
    .with({ 'x-library': vault })
    .ok('POST', '/decisions/draft', { statement: 'Hidden' });
  component = await createComponent(editor.api);
  webhook = await createWebhook(tenant.api, {
    url: 'http://127.0.0.1:9/never',
    events: ['CHANGE_ORDER_OPENED'],
  });
});

test('it covers all three services, newest first, with names', async () => {
  const entries = await trail(tenant.api);
  const times = entries.map(({ occurred_at }) => occurred_at);
  expect(times).toEqual([...times].sort().reverse());
  expect(entries).toEqual(
    expect.arrayContaining([
      expect.objectContaining({
        service: 'dispatcher',
        subject_id: webhook.id,
        actor_name: 'Owner',
        details: null,
      }),
      expect.objectContaining({
        service: 'content',
        subject_id: secret.id,
        actor_id: editor.id,
        library_name: 'skunkworks',
      }),
      expect.objectContaining({
        service: 'identity',
        action: 'RoleCreated',
        subject_name: 'Skunkworks crew',
      }),
    ]),
  );
});

test('it is filtered by actor, subject and time', async () => {
  expect(
    new Set((await trail(tenant.api, `actor_id=${editor.id}`)).map(({ subject_id }) => subject_id)),
  ).toEqual(new Set([open.id, secret.id, component.id]));
  const theirs = await trail(tenant.api, `subject_id=${editor.id}&subject_kind=member`);
  expect(actions(theirs)).toEqual(['MemberRoleSet', 'MemberJoined']);
  expect(theirs[0].details).toMatchObject({ previousRoleId: await tenant.roleId('Viewer') });
  const between = `subject_id=${editor.id}&from=${theirs[0].occurred_at}`;
  expect(actions(await trail(tenant.api, between))).toEqual(['LibraryRoleSet', 'MemberRoleSet']);
  expect(await trail(tenant.api, `${between}&to=${theirs[0].occurred_at}`)).toEqual([]);
});

test('pages neither skip nor repeat, even within one instant', async () => {
  const whole = await trail(tenant.api);
  const paged = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await tenant.api.ok('GET', `${tenant.path}/audit?limit=4&cursor=${cursor}`);
    expect(page.total).toBe(whole.length);
    paged.push(...page.entries);
    cursor = page.next_cursor;
  }
  expect(paged).toEqual(whole);
  expect((await tenant.api.request('GET', `${tenant.path}/audit?cursor=a_b_c`)).status).toBe(400);
});

test('nothing shows of a library that the caller cannot read: no list, count, nested field or export', async () => {
  const admin = await tenant.member('Admin');
  await tenant.override(admin, await tenant.role([]), vault);
  const api = admin.api.with({ 'x-library': undefined });
  const paths = ['audit?limit=500', 'audit.csv', 'members', 'roles', 'invitations', 'libraries'].map(
    (end) => `${tenant.path}/${end}`,
  );
  const nested =
    '{ organization { find { libraries { id } members { libraryAccess { libraryId libraryName } } } } }';
  const everything = async (client) => [
    ...(await Promise.all([...paths, '/me', '/projects'].map((path) => client.ok('GET', path)))),
    await client.graphql(nested),
  ];

  for (const answer of await everything(tenant.api)) expect(JSON.stringify(answer)).toContain(vault);
  expect(JSON.stringify(await everything(api))).not.toMatch(
    new RegExp(`${vault}|${secret.id}|skunkworks`, 'i'),
  );
  expect((await api.ok('GET', `${tenant.path}/audit?library_id=${vault}`)).total).toBe(0);

  const viewers = `${tenant.path}/roles/${await tenant.roleId('Viewer')}/holder-count`;
  expect([await tenant.api.ok('GET', viewers), await api.ok('GET', viewers)]).toEqual([
    { count: 1 },
    { count: 0 },
  ]);
  const holders = await api.request(
    'GET',
    `${tenant.path}/access/holders?permission=library.read&library_id=${vault}`,
  );
  const check = await api.request('POST', `${tenant.path}/access/check`, {
    user_id: editor.id,
    library_id: vault,
    permissions: ['library.read'],
  });
  expect([holders.status, check.status]).toEqual([403, 403]);
});

test('nothing shows of a kind of record that the caller cannot read', async () => {
  const { api } = await tenant.memberWith('org:settings:read', 'org:decisions:read');
  const kinds = new Set((await trail(api)).map(({ subject_kind }) => subject_kind));
  expect(kinds).toEqual(new Set(['organization', 'role', 'decision']));
});

test('in the export, user text cannot become a formula', async () => {
  const names = ['=1+1', '+SUM(A1)', '-2', '@cmd', '＝1', 'a,"b"\r\n=c;=d'];
  for (const name of names) await tenant.role([], name);
  await tenant.api.ok('PATCH', `${tenant.path}/libraries/${tenant.libraryId}`, { name: ' =2+2' });

  const { headers, body } = await tenant.api.request('GET', `${tenant.path}/audit.csv`);
  expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
  const rows = parse(body, { columns: true, bom: true });
  expect(rows.map(({ id }) => id)).toEqual((await trail(tenant.api)).map(({ id }) => id));
  expect(
    rows
      .slice(0, 7)
      .map(({ subject_name }) => subject_name)
      .reverse(),
  ).toEqual(["'=1+1", "'+SUM(A1)", "'-2", "'@cmd", "'＝1", names[5], "' =2+2"]);
  expect(rows.flatMap(Object.values).filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
});

test('AUDITED_KINDS says who may learn of every kind of stream', () => {
  const kinds = readdirSync('apps', { recursive: true })
    .filter((file) => /(?<!\.spec)\.ts$/.test(file))
    .flatMap((file) => [
      ...readFileSync(join('apps', file), 'utf8').matchAll(/: Aggregate<[^;]*?> = \{[^;]*?\bkind: '(\w+)'/g),
    ])
    .map(([, kind]) => kind);
  expect(kinds).toEqual(expect.arrayContaining(['role', 'decision', 'webhook']));
  expect(kinds.filter((kind) => !(kind in AUDITED_KINDS))).toEqual([]);
});
