import { rebuildReadModels } from '@countersign/contracts';
import { ApiClient, OwnStack, Tenant } from '@countersign/testing';
import { decide, draft, frozenCapsule, remember } from './steps';

const READ_MODELS =
  'decisions decision_versions memories memory_revisions tasks capsules capsule_contents shares conflicts links'
    .split(' ')
    .map((table) => `content.${table}`);

let stack;

beforeAll(async () => {
  stack = await OwnStack.start();
});
afterAll(() => stack.stop());

test('every read model is made again from the log, and shared links still open', async () => {
  const { api } = await Tenant.create(stack);
  const old = await decide(api, 'Backups run daily', { tags: ['ops'] });
  const [proposal, dropped] = [await draft(api, 'Backups run monthly'), await draft(api, 'Dropped')];
  await api.ok('PATCH', `/decisions/${proposal.id}`, { statement: 'Backups run weekly' });
  const [conflict] = (await api.ok('GET', '/conflicts')).conflicts;
  await api.ok('POST', `/conflicts/${conflict.id}/resolve`, { action: 'supersede' });
  const memory = await remember(api, 'Why', { related_decision_ids: [old.id, dropped.id] });
  await api.ok('POST', '/tasks', {
    title: 'Change the schedule',
    status: 'DONE',
    related_memory_ids: [memory.id],
  });
  const link = await api.ok('POST', '/graph/links', {
    source_id: memory.id,
    target_id: proposal.id,
    type: 'relates_to',
  });
  await api.ok('PATCH', `/graph/links/${link.id}`, { type: 'motivates' });
  const capsules = [
    await frozenCapsule(api, { memory_ids: [memory.id] }),
    await frozenCapsule(api, { decision_ids: [old.id] }),
  ];
  for (const { id } of capsules.toReversed()) await api.ok('POST', `/capsules/${id}/activate`);
  await api.ok('DELETE', `/decisions/${dropped.id}`);
  const { token } = await api.ok('POST', '/shares', { capsule_id: capsules[0].id });

  const contents = () =>
    Promise.all([
      new ApiClient(api.url).ok('GET', `/shared/${token}`),
      ...READ_MODELS.map((table) => stack.sql(`select t::text from ${table} t order by 1`)),
    ]);
  const before = await contents();
  expect(before).not.toContainEqual([]);
  await stack.sql(`truncate ${READ_MODELS.join(', ')}`);
  await stack.asOperator(rebuildReadModels('content'), {});
  expect(await contents()).toEqual(before);
});
