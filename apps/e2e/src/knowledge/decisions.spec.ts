import { Tenant } from '@countersign/testing';
import { decide, draft, idsOf, listen, refusal, remember } from './steps';

test('the accepted payload holds the decision as it was then, with versions, tags and memories', async () => {
  const tenant = await Tenant.create();
  const { api } = tenant;
  const reviewer = await tenant.member('Reviewer');
  const heard = await listen(api, ['decision.accepted']);
  const { id } = await draft(api, 'Use M3 screws', { rationale: 'In stock', tags: ['fasteners'] });
  await api.ok('PATCH', `/decisions/${id}`, { statement: 'Use M3 Torx screws' });
  const memory = await remember(api, 'Phillips heads stripped', { related_decision_ids: [id] });
  await api.ok('POST', '/decisions/submit', { id });

  expect(await refusal(reviewer.api, 'POST', '/decisions/accept', { id, version: 1 })).toBe(
    '409 VERSION_CONFLICT',
  );
  expect(
    await reviewer.api.ok('POST', '/decisions/accept', {
      id,
      accepted_by: 'CLI User',
      acceptance_note: 'Agreed',
    }),
  ).toMatchObject({
    status: 'ACCEPTED',
    version: 2,
    accepted_by: reviewer.id,
    accepted_by_name: 'Reviewer',
    created_by_name: 'Owner',
    acceptance_note: 'Agreed',
  });
  await api.ok('PATCH', `/decisions/${id}`, { tags: ['later'] });
  await api.ok('DELETE', `/memories/${memory.id}`);

  expect((await heard(1))[0].data).toMatchObject({
    id,
    status: 'ACCEPTED',
    tags: ['fasteners'],
    versions: [
      { version: 1, statement: 'Use M3 screws', rationale: 'In stock' },
      { version: 2, statement: 'Use M3 Torx screws', rationale: 'In stock' },
    ],
    memories: [{ id: memory.id, content: 'Phillips heads stripped' }],
  });
  const first = await api.ok('GET', `/decisions/${id}/versions?limit=1`);
  expect(first).toMatchObject({ total: 2, versions: [{ version: 1, created_by_name: 'Owner' }] });
  expect(await api.ok('GET', `/decisions/${id}/versions?cursor=${first.next_cursor}`)).toMatchObject({
    versions: [{ version: 2 }],
    next_cursor: null,
  });
  expect(idsOf((await api.ok('GET', '/decisions?tags=later')).decisions)).toEqual([id]);
  expect((await api.ok('GET', '/decisions?tags=fasteners')).total).toBe(0);
});

test('accepted text changes only through a successor, and only one successor can win', async () => {
  const tenant = await Tenant.create();
  const { api } = tenant;
  const old = await decide(api, 'The board has 4 layers', { scope_key: 'pcb', tags: ['cost'] });
  expect(await refusal(api, 'PATCH', `/decisions/${old.id}`, { statement: 'Other' })).toBe(
    '409 INVALID_TRANSITION',
  );
  expect(await refusal(api, 'DELETE', `/decisions/${old.id}`)).toBe('409 INVALID_TRANSITION');

  const rivals = [];
  for (const layers of [6, 8])
    rivals.push(
      await api.ok('POST', '/decisions/supersede', {
        id: old.id,
        statement: `The board has ${layers} layers`,
      }),
    );
  expect(rivals[0]).toMatchObject({
    status: 'DRAFT',
    scope_key: 'pcb',
    tags: ['cost'],
    supersedes_ids: [old.id],
  });
  expect((await api.ok('GET', '/conflicts')).total).toBe(0);
  const acceptor = await tenant.keyWith('org:decisions:accept');
  expect((await acceptor.request('POST', '/decisions/accept', { id: rivals[0].id })).body.detail).toMatch(
    /org:decisions:deprecate/,
  );

  const answers = await Promise.all(rivals.map(({ id }) => api.request('POST', '/decisions/accept', { id })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  const winner = answers.find(({ status }) => status === 200).body;
  expect(await api.ok('GET', `/decisions/${old.id}`)).toMatchObject({
    status: 'DEPRECATED',
    statement: old.statement,
    superseded_by_id: winner.id,
  });
  expect(idsOf((await api.ok('GET', '/decisions/accepted')).decisions)).toEqual([winner.id]);
  expect(
    await api.with({ 'x-library': undefined }).ok('GET', `/api/v1/projects/${tenant.libraryId}/status`),
  ).toEqual({
    project_id: tenant.libraryId,
    total_decisions: 3,
    accepted: 1,
    pending: 0,
    draft: 1,
    deprecated: 1,
    rejected: 0,
  });
});

test('each of Hopsule’s nine events comes from an action, with its whole entity', async () => {
  const { api } = await Tenant.create();
  const expected = {
    'decision.created': { statement: 'Backups run weekly', status: 'DRAFT' },
    'conflict.detected': {
      statement: 'Backups run weekly',
      other_statement: 'Backups run daily',
      status: 'OPEN',
    },
    'decision.pending': { statement: 'Backups run weekly', status: 'PENDING' },
    'decision.deprecated': { statement: 'Backups run daily', status: 'DEPRECATED' },
    'decision.accepted': { statement: 'Backups run weekly', status: 'ACCEPTED' },
    'memory.created': { content: 'Storage ran out', tags: ['ops'] },
    'graph.updated': { added: [{ type: 'includes' }, { type: 'includes' }], removed: [] },
    'capsule.frozen': { status: 'FROZEN', decisions: [{ statement: 'Backups run weekly' }] },
    'capsule.activated': { is_active: true, memories: [{ content: 'Storage ran out' }] },
  };
  const old = await decide(api, 'Backups run daily');
  const heard = await listen(api, Object.keys(expected));

  const { id } = await draft(api, 'Backups run weekly');
  await api.ok('POST', '/decisions/submit', { id });
  await api.ok('POST', '/decisions/deprecate', { id: old.id });
  await api.ok('POST', '/decisions/accept', { id });
  const memory = await remember(api, 'Storage ran out', { tags: ['ops'] });
  const capsule = await api.ok('POST', '/capsules', {
    name: 'Ops',
    decision_ids: [id],
    memory_ids: [memory.id],
  });
  await api.ok('POST', `/capsules/${capsule.id}/freeze`);
  await api.ok('POST', `/capsules/${capsule.id}/activate`);

  expect(Object.fromEntries((await heard(9)).map(({ type, data }) => [type, data]))).toMatchObject(expected);
});
