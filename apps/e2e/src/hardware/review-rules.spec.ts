import { bare, mutation, query, Tenant } from '@countersign/testing';
import { act, createOrder, nodes, part, race } from './steps';

let tenant, colleague, owner, editor;

beforeAll(async () => {
  tenant = await Tenant.create();
  colleague = await tenant.member('Editor');
});

beforeEach(async () => {
  [owner, editor] = await tenant.inNewLibrary(tenant.owner, colleague);
});

const outcome = async (api, document) => (await race([api, document]))[0];
const stages = () => [{ name: 'Review', reviewerIds: [colleague.id] }];
const draft = (input) => owner.graphql(createOrder(input));
const problems = async ({ id }) =>
  (await owner.graphql(query('changeOrders.validate', { id }, 'code'))).map(({ code }) => code);
const template = (input) =>
  owner.graphql(mutation('changeOrderTemplates.create', { input: { name: 'Standard', ...input } }, 'id'));

test('taking over someone’s draft is no way to approve one’s own change', async () => {
  const order = await draft();
  await editor.graphql(act('update', order, { input: { stages: stages() } }));
  expect(await problems(order)).toEqual(['SELF_APPROVAL']);

  const rewritten = act('submitForReview', await draft({ stages: stages() }), {
    input: { description: 'Mine' },
  });
  expect(await outcome(editor, rewritten)).toBe('CHANGE_ORDER_INVALID');
});

test('a reviewer may rename what they approve, but not rewrite it', async () => {
  for (const [input, expected] of [
    [{ name: 'Clearer' }, 'ok'],
    [{ description: 'Mine' }, 'FORBIDDEN'],
  ]) {
    const order = await draft({ stages: stages() });
    await owner.graphql(act('submitForReview', order));
    await editor.graphql(act('update', order, { input }));
    expect(await outcome(editor, act('approve', order))).toBe(expected);
  }
});

test('a required field cannot be emptied once it has got an order submitted', async () => {
  const fields = [{ name: 'Cost', type: bare('number'), required: true }];
  const order = await draft({ templateId: (await template({ stages: stages(), fields })).id });
  await owner.graphql(
    act('submitForReview', order, { input: { customFields: [{ name: 'Cost', value: '5' }] } }),
  );

  expect(await outcome(owner, act('update', order, { input: { customFields: [] } }))).toBe(
    'VALIDATION_FAILED',
  );
});

test('where templates are required, an old draft does not escape a stricter or deleted one', async () => {
  await owner.graphql(mutation('reviewPolicy.update', { input: { requireTemplate: true } }));
  const { id } = await template({ stages: stages() });
  const change = (input) => owner.graphql(mutation('changeOrderTemplates.update', { id, input }));
  const old = await draft({ templateId: id });
  await change({ description: 'Only words' });
  expect(await problems(old)).toEqual([]);

  await change({ stages: [...stages(), { name: 'Quality', reviewerIds: [colleague.id] }] });
  const fresh = await draft({ templateId: id });
  expect([await problems(old), await problems(fresh)]).toEqual([['TEMPLATE_OUTDATED'], []]);
  await owner.graphql(mutation('changeOrderTemplates.delete', { id }));
  expect(await problems(fresh)).toEqual(['TEMPLATE_OUTDATED']);
});

test('an order goes its whole way on the least input, and holds every field of a v1 payload', async () => {
  const capacitor = await part(owner, 'Capacitor');
  const order = await draft();
  await owner.graphql(act('update', order, { input: { description: 'Why', stages: stages() } }));
  const items = [{ componentId: capacitor.id }];
  await owner.graphql(mutation('changeOrders.addItems', { changeOrderId: order.id, input: { items } }));
  for (const verb of [
    'submitForReview',
    'withdraw',
    'reset',
    'submitForReview',
    'reject',
    'reset',
    'submitForReview',
    'approve',
    'release',
  ])
    await (['reject', 'approve'].includes(verb) ? editor : owner).graphql(act(verb, order));

  const fields = `con name description status type resolution createdAt updatedAt createdBy { id firstName email }
    reviewers { user { id email } decision decidedAt } items { action component { cpn name } } history { action }`;
  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  expect(await nodes(owner, 'changeOrders.findAll', {}, fields)).toEqual([
    {
      con: 'ECO-001',
      name: 'Order',
      description: 'Why',
      status: 'closed',
      type: 'ECO',
      resolution: 'approved',
      createdAt: time,
      updatedAt: time,
      createdBy: { id: tenant.owner.id, firstName: 'Owner', email: tenant.owner.email },
      reviewers: [
        { user: { id: colleague.id, email: colleague.email }, decision: 'approved', decidedAt: time },
      ],
      items: [{ action: 'release', component: { cpn: capacitor.cpn, name: 'Capacitor' } }],
      history: expect.arrayContaining(['withdrawn', 'rejected', 'released'].map((action) => ({ action }))),
    },
  ]);
});
