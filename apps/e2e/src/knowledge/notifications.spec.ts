import { Tenant } from '@countersign/testing';
import { draftOrder, orderAction } from '../steps';
import { decide, draft } from './steps';

const inboxOf = async ({ api }, query = '') => (await api.ok('GET', `/notifications${query}`)).notifications;
const unreadCounts = (...people) =>
  Promise.all(people.map(async (person) => (await inboxOf(person, '?unread=true')).length));

async function submitted(api, statement = 'Proposed') {
  return api.ok('POST', '/decisions/submit', { id: (await draft(api, statement)).id });
}

test('a change order waits in the inbox of those whose vote it needs now', async () => {
  const tenant = await Tenant.create();
  const [first, second] = [await tenant.member('Reviewer'), await tenant.member('Reviewer')];
  const { id } = await draftOrder(tenant.api, { reviewerIds: [first.id] }, { reviewerIds: [second.id] });
  expect(await unreadCounts(first, second)).toEqual([0, 0]);

  await tenant.api.graphql(orderAction('submitForReview', id));
  expect(await inboxOf(first)).toMatchObject([
    {
      type: 'review_requested',
      subject_type: 'change_order',
      subject_id: id,
      body: expect.stringContaining('Stage 1'),
    },
  ]);
  expect(await unreadCounts(first, second, tenant.owner)).toEqual([1, 0, 0]);
  await first.api.graphql(orderAction('approve', id));
  expect(await unreadCounts(first, second)).toEqual([0, 1]);
  await tenant.api.graphql(orderAction('withdraw', id));
  expect(await unreadCounts(first, second)).toEqual([0, 0]);

  for (const action of ['reset', 'submitForReview']) await tenant.api.graphql(orderAction(action, id));
  expect(await unreadCounts(first, second)).toEqual([1, 0]);
});

test('a submitted decision waits on everyone else who may accept it', async () => {
  const tenant = await Tenant.create();
  const [reviewer, viewer] = [await tenant.member('Reviewer'), await tenant.member('Viewer')];
  const { id } = await submitted(tenant.api);
  await submitted(tenant.api, 'Another');
  expect(await unreadCounts(reviewer, viewer, tenant.owner)).toEqual([2, 0, 0]);
  await tenant.api.ok('POST', '/decisions/reject', { id });
  expect(await inboxOf(reviewer, '?unread=true')).toMatchObject([{ title: 'Review: Another' }]);

  await tenant.setRole(reviewer, await tenant.role(['org:notifications:read']));
  expect(await inboxOf(reviewer)).toEqual([]);
});

test('a conflict reaches the people behind both decisions, who alone can mark it', async () => {
  const tenant = await Tenant.create();
  const [author, bystander] = [await tenant.member('Member'), await tenant.member('Member')];
  await decide(tenant.api, 'Backups run daily');
  await draft(author.api, 'Backups run weekly');
  expect(await unreadCounts(tenant.owner, author, bystander)).toEqual([1, 1, 0]);

  const [{ id, ...notification }] = await inboxOf(author, '?type=conflict_detected');
  expect((await author.api.ok('GET', `/conflicts/${notification.subject_id}`)).status).toBe('OPEN');
  expect(await tenant.api.ok('POST', '/notifications/read', { ids: [id] })).toEqual({ changed: 0 });
  expect(await author.api.ok('POST', '/notifications/read')).toEqual({ changed: 1 });
  expect(await unreadCounts(tenant.owner, author)).toEqual([1, 0]);
  expect(await author.api.ok('POST', '/notifications/unread', { ids: [id] })).toEqual({ changed: 1 });

  await author.api.ok('POST', `/conflicts/${notification.subject_id}/resolve`, { action: 'dismiss' });
  expect(await unreadCounts(tenant.owner, author)).toEqual([0, 0]);
});

test('a person’s own choice comes before the organization’s default', async () => {
  const tenant = await Tenant.create();
  const [keen, other] = [await tenant.member('Reviewer'), await tenant.member('Reviewer')];
  await tenant.api.ok('PATCH', '/notifications/defaults', { review_requested: false });
  const choose = (review_requested) =>
    keen.api.ok('PATCH', '/notifications/preferences', { review_requested });
  expect(await choose(true)).toEqual({
    review_requested: true,
    conflict_detected: true,
    webhook_disabled: true,
  });
  await submitted(tenant.api);
  expect(await unreadCounts(keen, other)).toEqual([1, 0]);
  expect(await choose(null)).toEqual(await other.api.ok('GET', '/notifications/defaults'));
});
