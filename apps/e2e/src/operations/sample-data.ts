import { type ApiClient, type Json, type Stack, Tenant } from '@countersign/testing';
import { createComponent, createWebhook, draftOrder, orderAction } from '../steps';

type Request = [method: string, path: string, body?: object];

/** What a client was told about the sample. Any version must tell the same, and may add fields. */
export interface Readings {
  headers: ApiClient['headers'];
  answers: { request: Request; answer: Json }[];
}

const AWKWARD = 'Tab\t, line\n\\.\n, return\r, separator\u2028, \\N and 🔩';

const graphql = (query: string): Request => ['POST', '/graphql', { query }];

/** Fills an organization through the public API, and reads it back. Nothing that is read changes with the date. */
export async function writeSample(stack: Stack): Promise<Readings> {
  const tenant = await Tenant.create(stack);
  const { api, path } = tenant;
  const reviewer = await tenant.member('Admin');
  await tenant.library('second');

  const component = await createComponent(api, { name: 'Bracket 🔩', description: AWKWARD });
  const order = await draftOrder(api, { reviewerIds: [reviewer.id] });
  const item = `{ componentId: "${component.id}" }`;
  await api.graphql(
    `mutation { changeOrders { addItems(changeOrderId: "${order.id}", input: { items: [${item}] }) { id } } }`,
  );
  await api.graphql(orderAction('submitForReview', order.id));
  await reviewer.api.graphql(orderAction('approve', order.id));

  const decision = await api.ok('POST', '/decisions/draft', {
    statement: 'Use M4 screws',
    rationale: AWKWARD,
    tags: ['a,b', '"c"'],
  });
  await api.ok('POST', '/decisions/accept', { id: decision.id });

  // It never fires. Its secret is sealed, so reading it back proves that the key fits.
  const webhook = await createWebhook(api, {
    url: 'http://127.0.0.1:1/never',
    events: ['CHANGE_ORDER_DELETED'],
    signingSecret: 'the sample’s signing secret',
  });

  const requests: Request[] = [
    ['GET', `${path}/roles`],
    ['GET', '/decisions'],
    graphql(
      '{ components { get { connection { totalCount edges { node { id name description cpn version revision } } } } } }',
    ),
    graphql(
      `{ changeOrders { get(id: "${order.id}") { name status resolution createdBy { id name } stages { id name } } } }`,
    ),
    graphql(`{ webhooks { findOne(id: "${webhook.id}") { name url events signingSecret } } }`),
  ];
  const answers = requests.map(async (request) => ({ request, answer: await api.ok(...request) }));
  return { headers: api.headers, answers: await Promise.all(answers) };
}
