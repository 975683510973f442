import { Tenant } from '@countersign/testing';
import { decide, frozenCapsule, remember } from './steps';

let api;
beforeAll(async () => {
  ({ api } = await Tenant.create());
});

test('the sign-in link that the client prints leads to the console', async () => {
  const { code, verification_url } = await api.ok('POST', '/auth/device/init', { device_name: 'CLI' });
  const printed = new URL(`/auth/device?code=${code}`, api.url);
  const answer = await fetch(printed, { redirect: 'manual' });
  const { pathname, search } = new URL(verification_url);
  expect([answer.status, answer.headers.get('location')]).toEqual([302, pathname + search]);
});

test('tasks take lower-case values, and are answered in upper case', async () => {
  const task = await api.ok('POST', '/tasks', { title: 'Order samples', priority: 'critical' });
  expect(task).toMatchObject({ priority: 'HIGH', status: 'TODO' });
  const update = (body) => api.ok('PUT', `/tasks/${task.id}`, body);
  expect(await update({ status: 'in_progress' })).toMatchObject({ status: 'IN_PROGRESS', priority: 'HIGH' });
  expect(await update({ status: 'done' })).toMatchObject({ completed_at: expect.any(String) });
  expect(await update({ status: 'open', priority: 'low' })).toMatchObject({
    status: 'TODO',
    priority: 'LOW',
  });
  expect((await api.ok('GET', '/tasks?status=open&priority=low')).total).toBe(1);
  expect((await api.request('PUT', `/tasks/${task.id}`, { status: 'soon' })).status).toBe(400);
});

test('a whole question finds the decision that answers it first', async () => {
  await decide(api, 'Every service has a health check');
  const { id } = await decide(api, 'Use PostgreSQL as the database for orders');
  await decide(api, 'Use tabs');
  const query = 'what database should the orders service use';
  const options = { mode: 'hybrid', entity_types: ['decision'], include_content: true, use_reranking: true };
  for (const request of [
    { query },
    { query, ...options },
    { query: 'storage of orders (related to file: src/database/pool.ts)', ...options },
  ]) {
    const { results } = await api.ok('POST', '/search', request);
    expect(results[0].id).toBe(id);
    expect(results.map(({ title }) => title)).not.toContain('Use tabs');
  }

  const chat = { message: query, stream: true, conversationHistory: [], sessionId: 's', projectName: 'p' };
  expect(await api.ok('POST', '/ai/hopper/chat', chat)).toMatch(
    /^__CONTENT_START__.*no assistant.*\n\n- Use PostgreSQL as the database for orders \(decision, accepted\)/,
  );
});

test('the other requests get the shapes that the clients decode', async () => {
  const draft = await api.request('POST', '/decisions/draft', { statement: 'Lids are clear', rationale: '' });
  expect(draft.status).toBe(201);
  const { id } = draft.body;
  const acceptance = { id, accepted_by: 'MCP Agent', acceptance_note: '' };
  expect(await api.ok('POST', '/decisions/accept', acceptance)).toMatchObject({ status: 'ACCEPTED' });
  const memory = await remember(api, 'People want to see inside');
  const capsule = await frozenCapsule(api, { decision_ids: [id], memory_ids: [memory.id] });
  await api.ok('POST', `/capsules/${capsule.id}/activate`);
  const thread = await api.ok('POST', '/chat-history', {
    topic: 'Lids',
    messages: [{ role: 'user', content: '?' }],
  });

  const named = expect.objectContaining({ id: expect.any(String), name: expect.any(String) });
  const expected = {
    '/me': { user: named, organizations: [named], projects: [named] },
    '/organizations': [named],
    '/projects': [named],
    '/decisions/accepted': { decisions: expect.arrayContaining([expect.objectContaining({ id })]) },
    '/memories?limit=100': { memories: [{ id: memory.id }] },
    [`/memories/${memory.id}`]: { content: memory.content },
    '/capsules/active': { status: 'active', pack: { id: capsule.id } },
    [`/capsules/${capsule.id}/materialize`]: { decisions: [{ id }], memories: [{ id: memory.id }] },
    '/chat-history?limit=20': { chatHistory: [{ id: thread.id }] },
    '/graph/stats': { nodeCount: expect.any(Number), nodesByType: { capsule: 1 } },
  };
  for (const [path, shape] of Object.entries(expected))
    expect(await api.ok('GET', path)).toMatchObject(shape);
});
