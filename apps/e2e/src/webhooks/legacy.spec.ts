import { eventually, Receiver, Tenant } from '@countersign/testing';
import { verify } from '@octokit/webhooks-methods';
import { createComponent, draftOrder, orderAction } from '../steps';

let tenant, receiver, webhook;

async function legacy(query, variables) {
  const { data, errors } = (await tenant.api.request('POST', '/graphql/legacy', { query, variables })).body;
  if (errors) throw new Error(JSON.stringify(errors));
  return Object.values(Object.values(data)[0])[0];
}

const nodesOf = ({ connection }) => connection.edges.map(({ node }) => node);

beforeEach(async () => {
  [tenant, receiver] = await Promise.all([Tenant.create(), Receiver.start()]);
  webhook =
    await legacy(`mutation { webhooks { create(input: { name: "ERP", url: "${receiver.url}", isEnabled: true,
    events: [ITEM_CREATE, CO_OPEN, CO_STAGE_TRANSITION, CO_STAGE_REVIEWER_DECISION, CO_RESOLUTION] }) { id signingSecret } } }`);
});

test('an item’s event is signed, logged, and leads to the item', async () => {
  const { id, cpn } = await createComponent(tenant.api);
  const [{ body, bytes, headers }] = await receiver.waitFor(1);
  expect(body).toEqual({
    id: headers['webhook-id'],
    webhook_id: webhook.id,
    event: 'ITEM_CREATE',
    created_at: expect.any(String),
    data: { item_id: id },
  });
  expect(await verify(webhook.signingSecret, bytes.toString(), headers['x-duro-signature'])).toBe(true);

  const items =
    'query ($id: ID!) { components { get(filter: { ids: [$id] }) { connection { edges { node { cpn } } } } } }';
  expect(nodesOf(await legacy(items, { id: body.data.item_id }))).toEqual([{ cpn }]);
  const log = `{ webhooks { getLogs(webhookID: "${webhook.id}", orderBy: [{ createdAt: DESC }]) {
    connection(first: 5) { edges { node { id event metadata responseCode isAcknowledged } } } } } }`;
  await eventually(async () =>
    expect(nodesOf(await legacy(log))).toEqual([
      {
        id: body.id,
        event: 'ITEM_CREATE',
        metadata: { item_id: id },
        responseCode: 200,
        isAcknowledged: true,
      },
    ]),
  );
});

test('a review’s events have the earlier names and fields, and lead to its reviewers', async () => {
  const reviewer = await tenant.member('Reviewer');
  const { id, stages } = await draftOrder(tenant.api, { reviewerIds: [reviewer.id] });
  await tenant.api.graphql(orderAction('submitForReview', id));
  await reviewer.api.graphql(orderAction('approve', id));
  await receiver.waitFor(5);

  const [order, stage] = [{ change_order_id: id }, { change_order_id: id, stage_id: stages[0].id }];
  const log = await legacy(
    `{ webhooks { getLogs(webhookID: "${webhook.id}", orderBy: [{ createdAt: ASC }]) { connection { edges { node { event metadata } } } } } }`,
  );
  expect(nodesOf(log).map(Object.values)).toEqual([
    ['CO_OPEN', order],
    ['CO_STAGE_TRANSITION', { ...stage, decision: 'pending' }],
    ['CO_STAGE_REVIEWER_DECISION', { ...stage, reviewer_id: reviewer.id, decision: 'approved' }],
    ['CO_STAGE_TRANSITION', { ...stage, decision: 'approved' }],
    ['CO_RESOLUTION', { ...order, resolution: 'approved' }],
  ]);
  const orders = await legacy(`{ changeOrders { get(filter: { ids: ["${id}"] }) { connection { edges { node {
    stages { decisionState reviewers { decisionState user { primaryEmail } } } } } } } } }`);
  expect(nodesOf(orders)).toEqual([
    {
      stages: [
        {
          decisionState: 'approved',
          reviewers: [{ decisionState: 'approved', user: { primaryEmail: reviewer.email } }],
        },
      ],
    },
  ]);
});

test('webhooks are updated by a filter, and are the same ones that the present API has', async () => {
  const changed = { id: webhook.id, events: ['ITEM_DELETE'], isEnabled: false };
  const update = `mutation { webhooks { update(filter: { ids: ["${webhook.id}"] }, input: { events: [ITEM_DELETE], isEnabled: false }) { id events isEnabled } } }`;
  expect(await legacy(update)).toEqual([changed]);
  expect(await legacy('{ webhooks { get { id events isEnabled } } }')).toEqual([changed]);
  expect(await tenant.api.graphql('{ webhooks { findAll { events format } } }')).toEqual([
    { events: ['COMPONENT_DELETED'], format: 'duro_legacy' },
  ]);
});
