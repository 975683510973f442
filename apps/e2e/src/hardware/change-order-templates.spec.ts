import { mutation, query, Tenant } from '@countersign/testing';
import { act, createOrder } from './steps';

let tenant, editor, first, second, owner, author;

beforeAll(async () => {
  tenant = await Tenant.create();
  [editor, first, second] = await tenant.members('Editor', 'Reviewer', 'Reviewer');
});

beforeEach(async () => {
  [owner, author] = await tenant.inNewLibrary(tenant.owner, editor);
});

const importing = (source) => mutation('changeOrderTemplates.import', { source }, 'id source');

test('a template in YAML gives an order its type, stages and fields, as they were then', async () => {
  const template = await owner.graphql(
    importing(`
      name: Supplier change
      type: MCO
      stages:
        - name: Peer
        - { name: Quality, reviewerIds: [${second.id}] }
      fields:
        - { name: Cost, type: number, unit: EUR, required: true }`),
  );
  expect(await owner.graphql(importing(template.source))).toEqual(template);
  const order = await author.graphql(createOrder({ templateId: template.id }));
  expect((await owner.graphql(importing('{"name": "Supplier change"}'))).id).toBe(template.id);

  const submitAt = (value) =>
    act('submitForReview', order, { input: { customFields: [{ name: 'Cost', value }] } });
  await author.graphql(act('setReviewers', order, { stageId: order.stages[0].id, reviewerIds: [first.id] }));
  expect((await author.refusal(act('submitForReview', order))).message).toMatch(/value for "Cost"/);
  expect((await author.refusal(submitAt('low'))).message).toMatch(/must be a number/);
  await author.graphql(submitAt('120'));
  const fields = 'con stage { name } reviewers { id } customFields { value }';
  expect(await owner.graphql(query('changeOrders.get', { id: order.id }, fields))).toEqual({
    con: 'MCO-001',
    stage: { name: 'Peer' },
    reviewers: [{ id: first.id }, { id: second.id }],
    customFields: [{ value: '120' }],
  });

  await owner.graphql(mutation('changeOrderTemplates.delete', { id: template.id }));
  expect((await author.refusal(createOrder({ templateId: template.id }))).code).toBe(
    'change_order_template_not_found',
  );
});

test.each([
  ['name: [', /neither JSON nor YAML.*line 1/],
  ['- a list', /must be a mapping/],
  ['{ name: T, stage: [] }', /stage is not a known field/],
  ['{ name: T, stages: [{ name: S, decisionMethod: minimum }] }', /stages\[0\].minimumCount is required/],
  ['{ name: T, fields: [{ name: F, type: choice }] }', /fields\[0\].options/],
])('%s is refused with its cause', async (source, message) => {
  expect(await owner.refusal(importing(source))).toMatchObject({
    code: 'VALIDATION_FAILED',
    message: expect.stringMatching(message),
  });
});
