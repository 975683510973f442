import { bare, mutation, query, Tenant } from '@countersign/testing';
import { act, createOrder, edit, part, setLines } from '../hardware/steps';

let api, writer, board, capacitor, newcomer, category, stages;

/** A released board whose working copy has another part, and a released capacitor that has changed its category. */
beforeAll(async () => {
  const tenant = await Tenant.create();
  api = tenant.api;
  writer = api.with({ 'x-view': 'released' });
  stages = [{ name: 'Review', reviewerIds: [tenant.owner.id] }];
  await api.graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));
  [board, capacitor, newcomer] = await Promise.all(
    ['Board', 'Capacitor', 'Newcomer'].map((name) => part(api, name)),
  );
  await api.graphql(setLines(board, [capacitor]));
  const order = await api.graphql(
    createOrder({ stages, items: [board, capacitor].map(({ id }) => ({ componentId: id })) }),
  );
  for (const step of ['submitForReview', 'approve', 'release']) await api.graphql(act(step, order));

  category = await api.graphql(mutation('categories.create', { input: { name: 'Film', code: 'FLM' } }, 'id'));
  await api.graphql(edit(capacitor, { categoryId: category.id, sources: [{ mpn: 'HIDDEN' }] }));
  await api.graphql(setLines(board, [newcomer]));
});

test('expectedVersion is the version that the released view shows', async () => {
  expect((await writer.refusal(edit(board, { name: 'Main', expectedVersion: 1 }))).message).toContain(
    'is at version 3, not 1',
  );
  const edited = mutation(
    'components.update',
    { id: board.id, input: { name: 'Main', expectedVersion: 3 } },
    'name',
  );
  expect(await writer.graphql(edited)).toEqual({ name: 'Board' });
});

test('removeLines answers by the released BOM', async () => {
  const removing = ({ id }) =>
    mutation('assemblies.removeLines', { id: board.id, input: { componentIds: [id] } }, 'id');
  expect((await writer.refusal(removing(newcomer))).message).toContain('is not in the BOM');
  expect(await writer.graphql(removing(capacitor))).toEqual({ id: board.id });
});

test.each([
  ['STILL_IN_USE', () => mutation('components.delete', { id: newcomer.id })],
  ['STILL_IN_USE', () => mutation('categories.delete', { id: category.id })],
  ['BOM_CYCLE', () => setLines(newcomer, [board])],
  ['DUPLICATE_SOURCE', () => edit(newcomer, { sources: [{ mpn: 'HIDDEN' }] })],
])('%s does not name the component whose edit is in the way', async (code, document) => {
  await api.graphql(mutation('features.update', { input: { uniqueSources: true } }, 'uniqueSources'));
  const refusal = await writer.refusal(document());
  expect(refusal.code).toBe(code);
  expect([board, capacitor].filter(({ cpn }) => refusal.message.includes(cpn))).toEqual([]);
});

test('an order’s validation does not name an unreleased spec', async () => {
  const attributes = [{ name: 'Dielectric', type: bare('text'), required: true }];
  await api.graphql(mutation('categories.update', { id: category.id, input: { attributes } }));
  const { id } = await api.graphql(createOrder({ stages, items: [{ componentId: capacitor.id }] }));
  const validation = query('changeOrders.validate', { id }, 'code message');
  expect(await api.graphql(validation)).toEqual([
    { code: 'SPEC_INVALID', message: expect.stringContaining('Dielectric') },
  ]);
  expect(await writer.graphql(validation)).toEqual([
    { code: 'SPEC_INVALID', message: expect.not.stringContaining('Dielectric') },
  ]);
});
