import { Tenant } from '@countersign/testing';
import { CHANGE_ORDER_EVENTS, createComponent, draftOrder, orderAction, Subscription } from '../steps';

let tenant, first, second, hook;

beforeAll(async () => {
  tenant = await Tenant.create();
  [first, second] = await Promise.all([tenant.member('Reviewer'), tenant.member('Reviewer')]);
  hook = await Subscription.to(tenant.api, CHANGE_ORDER_EVENTS);
});

const draft = () => draftOrder(tenant.api, { reviewerIds: [first.id, second.id] });
const rename = (id, name) => tenant.api.graphql(orderAction('update', id, `input: { name: "${name}" }`));
const metadataOf = (payloads) => payloads.map(({ event, metadata }) => [event, metadata]);

async function submitted(order) {
  await tenant.api.graphql(orderAction('submitForReview', order.id));
  await hook.next();
  return order;
}

test('drafting says nothing, and a rename is one update', async () => {
  const { id } = await draft();
  await rename(id, 'Renamed');
  expect(await hook.next()).toEqual([
    {
      event: 'change_orders.updated',
      eventId: expect.stringMatching(/^[0-9a-f-]{36}$/),
      sourceId: expect.any(String),
      timestamp: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
      metadata: { changeOrderId: id },
    },
  ]);
});

test('two renames at the same moment are two updates', async () => {
  const { id } = await draft();
  await Promise.all([rename(id, 'One'), rename(id, 'Two')]);
  expect(await hook.nextTypes()).toEqual(['updated', 'updated']);
});

test.each([
  ['without an edit', ''],
  ['with an edit', 'input: { name: "Final" }'],
])('a submission %s is opened and stage_transition', async (_, edit) => {
  const { id: changeOrderId, stages } = await draft();
  await tenant.api.graphql(orderAction('submitForReview', changeOrderId, edit));
  expect(metadataOf(await hook.next())).toEqual([
    ['change_orders.opened', { changeOrderId, status: 'open' }],
    [
      'change_orders.stage_transition',
      { changeOrderId, newStageId: stages[0].id, transitionReason: 'submitted' },
    ],
  ]);
});

test('an approval is a decision alone, until one ends the last stage', async () => {
  const { id: changeOrderId, stages } = await submitted(await draft());
  const decision = { changeOrderId, stageId: stages[0].id, decision: 'approved' };

  await first.api.graphql(orderAction('approve', changeOrderId));
  expect(metadataOf(await hook.next())).toEqual([
    ['change_orders.stage_reviewer_decision', { ...decision, reviewerId: first.id }],
  ]);

  await second.api.graphql(orderAction('approve', changeOrderId));
  expect(metadataOf(await hook.next())).toEqual([
    ['change_orders.stage_reviewer_decision', { ...decision, reviewerId: second.id }],
    [
      'change_orders.stage_transition',
      { changeOrderId, previousStageId: stages[0].id, transitionReason: 'stage_approved' },
    ],
    ['change_orders.resolution', { changeOrderId, resolution: 'approved' }],
  ]);
});

test('an approved stage leads to the next, and a rejection there resolves the order', async () => {
  const { id: changeOrderId, stages } = await submitted(
    await draftOrder(tenant.api, { reviewerIds: [first.id] }, { reviewerIds: [second.id] }),
  );
  await first.api.graphql(orderAction('approve', changeOrderId));
  await second.api.graphql(orderAction('reject', changeOrderId));
  expect((await hook.next()).map(({ metadata }) => metadata)).toEqual([
    { changeOrderId, stageId: stages[0].id, reviewerId: first.id, decision: 'approved' },
    {
      changeOrderId,
      previousStageId: stages[0].id,
      newStageId: stages[1].id,
      transitionReason: 'stage_approved',
    },
    { changeOrderId, stageId: stages[1].id, reviewerId: second.id, decision: 'rejected' },
    { changeOrderId, previousStageId: stages[1].id, transitionReason: 'stage_rejected' },
    { changeOrderId, resolution: 'rejected' },
  ]);
});

test('a withdrawal is a resolution, and archiving is a deletion', async () => {
  const { id: changeOrderId } = await submitted(await draft());
  await tenant.api.graphql(orderAction('withdraw', changeOrderId));
  await tenant.api.graphql(orderAction('archive', changeOrderId));
  expect(metadataOf(await hook.next())).toEqual([
    ['change_orders.resolution', { changeOrderId, resolution: 'withdrawn' }],
    ['change_orders.deleted', { changeOrderId }],
  ]);
});

test('a webhook that wants only updates hears nothing of a submission', async () => {
  const { api } = await Tenant.create();
  const updates = await Subscription.to(api, ['CHANGE_ORDER_UPDATED']);
  const updatesHere = await Subscription.to(tenant.api, ['CHANGE_ORDER_UPDATED']);
  const { id } = await draft();
  await rename(id, 'Renamed');
  await tenant.api.graphql(orderAction('submitForReview', id, 'input: { name: "Final" }'));

  expect(await updatesHere.nextTypes()).toEqual(['updated']);
  expect(await updates.next()).toEqual([]);
});

test('component events carry the revision and version, and stay in their library', async () => {
  const other = await Tenant.create();
  const events = ['COMPONENT_CREATED', 'COMPONENT_UPDATED', 'COMPONENT_DELETED'];
  const components = await Subscription.to(other.api, events);
  await createComponent(other.api.with({ 'x-library': await other.library() }));
  const { id: componentId } = await createComponent(other.api);
  await other.api.graphql(
    `mutation { components { update(id: "${componentId}", input: { name: "Plate" }) { id } } }`,
  );
  await other.api.graphql(`mutation { components { delete(id: "${componentId}") { id } } }`);

  expect(metadataOf(await components.next())).toEqual([
    ['components.created', { componentId, revisionValue: '1.A', version: 1 }],
    ['components.updated', { componentId, revisionValue: '1.A', version: 2 }],
    ['components.deleted', { componentId, revisionValue: '1.A', version: 2 }],
  ]);
});
