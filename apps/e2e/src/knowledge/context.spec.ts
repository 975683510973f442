import { ErasePrivateRecords } from '@countersign/contracts';
import { sharedStack, Tenant } from '@countersign/testing';
import { draft, idsOf, refusal, remember } from './steps';

let tenant, api, member;

beforeAll(async () => {
  tenant = await Tenant.create();
  api = tenant.api;
  member = await tenant.member('Member');
});

test('a memory keeps every revision, and a tombstone once it is deleted', async () => {
  const { id, ...memory } = await remember(api, 'First', { tags: ['thermal'] });
  expect(memory).toMatchObject({
    created_by_user_id: tenant.owner.id,
    created_by_name: 'Owner',
    tags: ['thermal'],
  });
  await member.api.ok('PATCH', `/memories/${id}`, { content: 'Second' });
  expect(await api.ok('PATCH', `/memories/${id}`, { content: 'Second' })).toMatchObject({
    version: 2,
    tags: ['thermal'],
  });
  await api.ok('DELETE', `/memories/${id}`);

  expect(await refusal(api, 'GET', `/memories/${id}`)).toBe('404 memory_not_found');
  expect(idsOf((await api.ok('GET', '/memories?limit=100')).memories)).not.toContain(id);
  const { revisions } = await api.ok('GET', `/memories/${id}/revisions`);
  expect(revisions.map((each) => [each.content, each.created_by_name])).toEqual([
    ['First', 'Owner'],
    ['Second', 'Member'],
    [null, 'Owner'],
  ]);
});

test('a record relates only to living records of its own library', async () => {
  const elsewhere = await draft(api.with({ 'x-library': await tenant.library() }), 'Elsewhere');
  const answer = await api.request('POST', '/memories', {
    content: 'No',
    related_decision_ids: [elsewhere.id],
  });
  expect(answer.body.detail).toBe(
    `related_decision_ids has ${elsewhere.id}, which is not a decision of this library.`,
  );

  const [kept, dropped] = [await draft(api, 'Kept'), await draft(api, 'Dropped')];
  const { id } = await remember(api, 'Both', { related_decision_ids: [dropped.id, kept.id, kept.id] });
  await api.ok('DELETE', `/decisions/${dropped.id}`);
  expect((await api.ok('GET', `/memories/${id}`)).related_decision_ids).toEqual([kept.id]);
  expect(idsOf((await api.ok('GET', `/memories?decision_id=${kept.id}`)).memories)).toEqual([id]);
});

test('a task is changed in parts, and is complete only while it is done', async () => {
  const memory = await remember(api, 'Why');
  const task = await api.ok('POST', '/tasks', { title: 'Order parts', related_memory_ids: [memory.id] });
  expect(task).toMatchObject({ status: 'TODO', priority: 'MEDIUM', owner_name: 'Owner', completed_at: null });
  const update = (changes) => api.ok('PUT', `/tasks/${task.id}`, changes);

  const done = await update({ status: 'DONE' });
  expect(done).toMatchObject({
    title: 'Order parts',
    related_memory_ids: [memory.id],
    completed_at: done.updated_at,
  });
  expect(await update({ owner_id: member.id })).toMatchObject({
    owner_name: 'Member',
    completed_at: done.completed_at,
  });
  expect(idsOf((await api.ok('GET', `/tasks?status=DONE&owner_id=${member.id}`)).tasks)).toEqual([task.id]);
  expect(await update({ status: 'REVIEW', owner_id: null })).toMatchObject({
    completed_at: null,
    owner_id: null,
  });
  expect(await refusal(api, 'PUT', `/tasks/${task.id}`, { owner_id: tenant.id })).toBe(
    '400 VALIDATION_FAILED',
  );

  await api.ok('DELETE', `/tasks/${task.id}`);
  expect(await api.ok('GET', '/tasks')).toMatchObject({ tasks: [], total: 0 });
});

test('a chat thread is its author’s alone, even against the Owner, and stays out of the log', async () => {
  const messages = [{ role: 'user', content: 'A private musing' }];
  const { id } = await member.api.ok('POST', '/chat-history', { topic: 'Screws', messages });
  expect(await member.api.ok('PUT', `/chat-history/${id}`, { topic: 'Bolts' })).toMatchObject({
    topic: 'Bolts',
    messages,
  });
  expect(await member.api.ok('GET', '/chat-history?limit=5')).toMatchObject({
    chatHistory: [{ id }],
    total: 1,
  });

  for (const method of ['GET', 'PUT', 'DELETE'])
    expect(await refusal(api, method, `/chat-history/${id}`)).toBe('404 chat_thread_not_found');
  expect((await api.ok('GET', '/chat-history')).total).toBe(0);
  expect((await api.ok('POST', '/search', { query: 'musing' })).total).toBe(0);
  expect(
    await sharedStack().sql(`select from content.events where data::text like '%private musing%'`),
  ).toEqual([]);

  const own = await api.ok('POST', '/chat-history', { topic: 'Mine' });
  await api.ok('DELETE', `/chat-history/${own.id}`);
  expect(await refusal(api, 'GET', `/chat-history/${own.id}`)).toBe('404 chat_thread_not_found');

  expect(await sharedStack().asOperator(ErasePrivateRecords, { userIds: [member.id] })).toBe(1);
  expect((await member.api.ok('GET', '/chat-history')).total).toBe(0);
});
