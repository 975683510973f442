import { mutation, query, sharedStack } from '@countersign/testing';
import { act, edit, nodes, part, reread, setLines } from '../hardware/steps';
import { DCO, listed, obsolete, releasesOf, volts, Workshop } from './steps';

let shop, api;

beforeAll(async () => {
  shop = await Workshop.open();
  api = shop.api;
});

const discard = ({ id }) => mutation('components.discardChanges', { id }, 'state version name');
const rows = (differences) => differences.map(({ field, before, after }) => `${field}: ${before} > ${after}`);
const ROW = 'differences { field before after }';

/** Top > Board > 2 capacitors. */
async function product() {
  const [top, board, capacitor] = [
    await part(api, 'Top'),
    await part(api, 'Board'),
    await part(api, 'Capacitor', volts(35)),
  ];
  await api.graphql(setLines(board, [capacitor, { quantity: 2 }]));
  await api.graphql(setLines(top, [board]));
  return { top, board, capacitor };
}

test('a part that is edited after the approval is released as it was approved', async () => {
  const { top, board, capacitor } = await product();
  const order = await shop.take(await shop.draft([top]), 'submitForReview', 'approve');
  await api.graphql(setLines(board, [capacitor, { quantity: 99 }]));
  await shop.take(order, 'release');

  expect(await listed(api, 'flatten', top, { revision: '1.B' })).toEqual(['2 Capacitor 1.A']);
  expect(await listed(api, 'flatten', top)).toEqual(['99 Capacitor 1.A']);
  const [{ below }] = await api.graphql(
    query('changeOrders.differences', { id: order.id }, `below { name ${ROW} }`),
  );
  expect(rows(below.find(({ name }) => name === 'Board').differences)).toContain('bom: null > quantity 2');
});

test('a later release of a part leaves its assembly’s release alone, however that is read', async () => {
  const { top, board, capacitor } = await product();
  const order = await shop.release([top, board, capacitor]);
  await api.graphql(edit(capacitor, volts(50)));
  await shop.release([capacitor]);

  const nested = 'bom { assembly { revision } component { bom { component { revision specs { value } } } } }';
  const shipped = {
    bom: [
      {
        assembly: { revision: '1.B' },
        component: { bom: [{ component: { revision: '1.B', specs: [{ value: '35' }] } }] },
      },
    ],
  };
  const [release] = await releasesOf(
    api,
    top,
    `version releasedAt isReconstructed changeOrder { id } component { ${nested} }`,
  );
  expect(release).toMatchObject({
    component: shipped,
    changeOrder: { id: order.id },
    isReconstructed: false,
  });
  for (const moment of [
    { version: release.version },
    { at: release.releasedAt },
    { at: '2999-01-01T00:00:00Z' },
  ])
    expect(await api.graphql(query('components.asOf', { id: top.id, ...moment }, nested))).toEqual(shipped);

  const { body } = await api.request('GET', `/components/${top.id}/bom.csv?revision=1.B`);
  expect(body).toContain('1.B,Production,35 V');
  expect((await api.refusal(query('assemblies.tree', { id: top.id, revision: '7.A' }, 'level'))).code).toBe(
    'RELEASE_NOT_FOUND',
  );
});

test('a version that is no release is read with its parts as they were then', async () => {
  const { board, capacitor } = await product();
  await api.graphql(edit(capacitor, { name: 'Renamed' }));
  expect(
    await api.graphql(query('components.asOf', { id: board.id, version: 2 }, 'bom { component { name } }')),
  ).toEqual({
    bom: [{ component: { name: 'Capacitor' } }],
  });
});

test.each([
  ['a DCO', (each) => [[each], DCO], 'Renamed', 'Production'],
  ['making it obsolete', (each) => [[obsolete(each)]], 'Capacitor', 'Obsolete'],
])('%s gives a revision no second content', async (_, orderOf, name, status) => {
  const capacitor = await part(api, 'Capacitor', volts(35));
  await shop.release([capacitor]);
  await api.graphql(edit(capacitor, { name: 'Renamed', ...volts(16) }));
  await shop.release(...orderOf(capacitor));

  const specs = [{ value: '35' }];
  expect(await releasesOf(api, capacitor, 'revision status component { name specs { value } }')).toEqual([
    { revision: '1.B', status: 'Production', component: { name: 'Capacitor', specs } },
    { revision: '1.B', status, component: { name, specs } },
  ]);
  expect(await reread(api, capacitor, 'state specs { value }')).toEqual({
    state: 'modified',
    specs: [{ value: '16' }],
  });
  const sinceRelease = { id: capacitor.id, from: (await reread(api, capacitor)).version };
  const unreleased = await api.graphql(query('components.differences', sinceRelease, 'field before after'));
  expect(unreleased.filter(({ field }) => field === 'specs')).toMatchObject([
    { before: expect.stringContaining('35'), after: expect.stringContaining('16') },
  ]);
  const again = await shop.draft([{ componentId: capacitor.id, proposedRevision: '1.B' }]);
  expect((await api.refusal(act('submitForReview', again))).message).toMatch(/needs a revision after 1\.B/);
});

test('a DCO of an assembly keeps its parts’ revisions, and an ECO takes the newer ones', async () => {
  const { top, board, capacitor } = await product();
  await shop.release([top, board, capacitor]);
  await api.graphql(edit(capacitor, volts(50)));
  await shop.release([capacitor]);
  await shop.release([board], DCO);
  expect(await listed(api, 'tree', board, { revision: '1.B' })).toEqual(['2 Capacitor 1.B']);

  await shop.release([board, top]);
  const changes = await api.graphql(
    query('components.releaseDifferences', { id: top.id, from: '1.B' }, `name ${ROW}`),
  );
  expect(changes.map(({ name, differences }) => [name, ...rows(differences)])).toEqual([
    ['Top', 'revision: 1.B > 1.C'],
    ['Board', 'revision: 1.B > 1.C'],
    ['Capacitor', 'revision: 1.B > 1.C', 'specs: 35 V > 50 V'],
  ]);
});

test('one product can hold two revisions of a part, and a release stores only what is new', async () => {
  const { top, board, capacitor } = await product();
  await shop.release([top, board, capacitor]);
  await shop.release([capacitor]);
  await api.graphql(setLines(top, [board], [capacitor]));
  const stored = async () =>
    (
      await sharedStack().sql('select from content.streams where kind = $1 and library_id = $2', [
        'snapshot',
        shop.tenant.libraryId,
      ])
    ).length;
  const before = await stored();
  await shop.release([top]);

  expect(await stored()).toBe(before + 1);
  expect(await listed(api, 'flatten', top, { revision: '1.C' })).toEqual([
    '1 Capacitor 1.C',
    '2 Capacitor 1.B',
  ]);
});

test('a draft’s redline gives the part of each row, and the item as it would be released', async () => {
  const { board, capacitor } = await product();
  await shop.release([board, capacitor]);
  await api.graphql(setLines(board, [await part(api, 'Larger', volts(63)), { quantity: 2 }]));
  const { id } = await shop.draft([board]);

  const [{ differences }] = await api.graphql(
    query('changeOrders.differences', { id }, 'differences { after component { name specs { value } } }'),
  );
  expect(differences).toEqual([
    { after: '1.C', component: null },
    { after: null, component: { name: 'Capacitor', specs: [{ value: '35' }] } },
    { after: 'quantity 2', component: { name: 'Larger', specs: [{ value: '63' }] } },
  ]);
  expect(
    await api.graphql(
      query(
        'changeOrders.get',
        { id },
        'items { component { revision } proposed { revision bom { component { name } } } }',
      ),
    ),
  ).toEqual({
    items: [
      {
        component: { revision: '1.B' },
        proposed: { revision: '1.C', bom: [{ component: { name: 'Larger' } }] },
      },
    ],
  });
});

test('a release outlives its component, and the name of its status', async () => {
  const { top, board } = await product();
  const { id } = await api.graphql(
    `mutation { statuses { create(input: { name: "Pilot", phase: Prototype }) { id } } }`,
  );
  await shop.release([{ componentId: top.id, proposedStatus: 'Pilot' }]);
  await api.graphql(mutation('statuses.update', { id, input: { name: 'Trial' } }));
  for (const each of [top, board]) await api.graphql(mutation('components.delete', { id: each.id }));

  expect(await releasesOf(api, top, 'status')).toEqual([{ status: 'Pilot' }]);
  expect(await listed(api, 'tree', top, { revision: '1.B' })).toEqual(['1 Board 1.A', '2 Capacitor 1.A']);
  expect((await api.refusal(query('assemblies.tree', { id: top.id }, 'level'))).code).toBe(
    'component_not_found',
  );
});

describe('discarding changes', () => {
  test('puts the details and the BOM back, as one new version', async () => {
    const { board, capacitor } = await product();
    expect((await api.refusal(discard(board))).message).toMatch(/never been released/);
    await shop.release([board]);
    await api.graphql(edit(board, { name: 'Other', sources: [{ mpn: 'DISCARDED' }] }));
    await api.graphql(setLines(board, [capacitor, { quantity: 9 }]));
    const order = await shop.take(await shop.draft([board]), 'submitForReview');
    expect((await api.refusal(discard(board))).code).toBe('COMPONENT_UNDER_REVIEW');
    await shop.take(order, 'reject');

    for (let time = 0; time < 2; time++)
      expect(await api.graphql(discard(board))).toEqual({ state: 'released', version: 6, name: 'Board' });
    expect(await listed(api, 'tree', board)).toEqual(['2 Capacitor 1.A']);
    expect(await nodes(api, 'components.get', { filter: { mpn: 'DISCARDED' } }, 'id')).toEqual([]);
  });

  test('closes no cycle, and brings back no deleted part', async () => {
    const [kit, screw] = [await part(api, 'Kit'), await part(api, 'Screw')];
    await api.graphql(setLines(kit, [screw]));
    await shop.release([kit]);
    await api.graphql(mutation('assemblies.delete', { id: kit.id }));
    await api.graphql(setLines(screw, [kit]));
    expect((await api.refusal(discard(kit))).code).toBe('BOM_CYCLE');
    await api.graphql(mutation('components.delete', { id: screw.id }));
    expect((await api.refusal(discard(kit))).message).toContain(
      `the part ${screw.cpn}, which has been deleted`,
    );
  });
});
