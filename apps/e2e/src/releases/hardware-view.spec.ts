import { mutation, query } from '@countersign/testing';
import { edit, nodes, part, reread, setLines } from '../hardware/steps';
import { listed, volts, Workshop } from './steps';

let shop, api, released, supplier, kit, board, capacitor, secret, rejected;

/** Kit (never released) > Board > Capacitor. Both released ones have edits that a reviewer has rejected. */
beforeAll(async () => {
  shop = await Workshop.open();
  api = shop.api;
  released = api.with({ 'x-view': 'released' });
  supplier = (await shop.tenant.member('Supplier')).api;
  capacitor = await part(api, 'Capacitor', { ...volts(35), sources: [{ mpn: 'C-35' }] });
  [board, kit, secret] = [await part(api, 'Board'), await part(api, 'Kit'), await part(api, 'Secret')];
  await api.graphql(setLines(board, [capacitor, { quantity: 2 }]));
  await api.graphql(setLines(kit, [board, { quantity: 3 }]));
  await shop.release([board, capacitor]);
  await api.graphql(edit(capacitor, { name: 'Unapproved', ...volts(16), sources: [{ mpn: 'C-16' }] }));
  await api.graphql(setLines(board, [secret]));
  rejected = await shop.take(await shop.draft([board, capacitor]), 'submitForReview', 'reject');
});

test('a rejected edit shows only in the working view', async () => {
  const fields = 'state version revision specs { value }';
  expect(await reread(api, capacitor, fields)).toEqual({
    state: 'modified',
    version: 3,
    revision: '1.B',
    specs: [{ value: '16' }],
  });
  for (const reader of [released, supplier])
    expect(await reread(reader, capacitor, fields)).toEqual({
      state: 'released',
      version: 2,
      revision: '1.B',
      specs: [{ value: '35' }],
    });
});

test.each([
  [{ search: '35V' }, ['Capacitor']],
  [{ mpn: 'c-35' }, ['Capacitor']],
  [{ search: 'unapproved' }, []],
  [{ mpn: 'C-16' }, []],
  [{ isAssembly: true }, ['Board', 'Kit']],
])('the filter %j matches released content', async (filter, names) => {
  expect((await nodes(supplier, 'components.get', { filter }, 'name')).map(({ name }) => name)).toEqual(
    names,
  );
});

test('BOMs follow baselines, downwards and upwards', async () => {
  expect(await listed(supplier, 'tree', kit)).toEqual(['3 Board 1.B', '2 Capacitor 1.B']);
  expect(await listed(supplier, 'flatten', board)).toEqual(['2 Capacitor 1.B']);
  expect(await reread(supplier, kit, 'bom { component { bom { component { name } } } }')).toEqual({
    bom: [{ component: { bom: [{ component: { name: 'Capacitor' } }] } }],
  });
  const { body } = await supplier.request('GET', `/components/${kit.id}/bom.csv`);
  expect([body.includes('35 V'), /16 V|Secret/.test(body)]).toEqual([true, false]);

  const above = ({ id }) =>
    supplier.graphql(query('assemblies.whereUsed', { id }, 'assembly { name } quantity isTopLevel'));
  expect(await above(capacitor)).toEqual([
    { assembly: { name: 'Board' }, quantity: 2, isTopLevel: false },
    { assembly: { name: 'Kit' }, quantity: 6, isTopLevel: true },
  ]);
  expect(await above(secret)).toEqual([]);
  expect(await reread(supplier, secret, 'usedIn { quantity }')).toEqual({ usedIn: [] });
  expect(await reread(supplier, capacitor, 'usedIn { quantity }')).toEqual({ usedIn: [{ quantity: 2 }] });
});

test('the past consists of releases', async () => {
  const { id } = capacitor;
  expect(await nodes(supplier, 'components.history', { id }, 'action version')).toEqual([
    { action: 'released', version: 2 },
  ]);
  expect(
    await supplier.graphql(query('components.asOf', { id, at: '2999-01-01T00:00:00Z' }, 'name')),
  ).toEqual({ name: 'Capacitor' });
  expect(await supplier.graphql(query('components.differences', { id, from: 2 }, 'after'))).toEqual([]);
  for (const version of [1, 3])
    expect((await supplier.refusal(query('components.asOf', { id, version }, 'name'))).code).toBe(
      'VALIDATION_FAILED',
    );
});

test('neither an order nor a command’s answer gives an edit away', async () => {
  const nothing = { differences: [], below: [], proposed: null };
  const fields = 'differences { after } below { name } proposed { name }';
  expect(await released.graphql(query('changeOrders.differences', { id: rejected.id }, fields))).toEqual([
    nothing,
    nothing,
  ]);
  expect(
    await released.graphql(
      mutation('components.update', { id: capacitor.id, input: { description: 'New' } }, 'name description'),
    ),
  ).toEqual({
    name: 'Capacitor',
    description: null,
  });
});
