import { ApiClient, eventually, sharedStack, Tenant } from '@countersign/testing';
import { decide, frozenCapsule, idsOf, refusal, remember } from './steps';

test('a frozen capsule gives the same content whatever happens to its members', async () => {
  const { api } = await Tenant.create();
  const decision = await decide(api, 'Use M3 screws', { tags: ['fasteners'] });
  const memory = await remember(api, 'Draft wording');
  const { id } = await api.ok('POST', '/capsules', { name: 'Rev A', decision_ids: [decision.id] });
  await api.ok('PATCH', `/capsules/${id}`, { memory_ids: [memory.id] });
  await api.ok('PATCH', `/memories/${memory.id}`, { content: 'Final wording' });
  await api.ok('POST', `/capsules/${id}/freeze`);
  const content = async () => {
    const { decisions, memories, decision_ids, memory_ids } = await api.ok(
      'GET',
      `/capsules/${id}/materialize`,
    );
    const json = await api.ok('GET', `/capsules/${id}/export`);
    const markdown = await api.ok('GET', `/capsules/${id}/export?format=markdown`);
    return { decisions, memories, decision_ids, memory_ids, json, markdown };
  };
  const frozen = await content();
  expect(frozen.json).toMatchObject({
    name: 'Rev A',
    decisions: [{ status: 'ACCEPTED', tags: ['fasteners'] }],
    memories: [{ content: 'Final wording' }],
  });
  expect(frozen.markdown).toContain('### Use M3 screws');

  await api.ok('PATCH', `/decisions/${decision.id}`, { tags: [] });
  await api.ok('POST', '/decisions/deprecate', { id: decision.id });
  await api.ok('DELETE', `/memories/${memory.id}`);
  const successor = await frozenCapsule(api, { decision_ids: [decision.id] });
  await api.ok('POST', `/capsules/${id}/supersede`, { successor_id: successor.id });

  expect(await content()).toEqual(frozen);
  for (const method of ['PATCH', 'DELETE'])
    expect(await refusal(api, method, `/capsules/${id}`)).toBe('409 INVALID_TRANSITION');
});

test('a library has one active capsule, which hands over to its successor', async () => {
  const { api } = await Tenant.create();
  const content = { memory_ids: [(await remember(api, 'Something')).id] };
  expect(await api.ok('GET', '/capsules/active')).toEqual({ status: 'none', pack: null, count: 0 });
  const unfrozen = await api.ok('POST', '/capsules', { name: 'Empty' });
  for (const action of ['activate', 'freeze'])
    expect(await refusal(api, 'POST', `/capsules/${unfrozen.id}/${action}`)).toBe('409 INVALID_TRANSITION');

  const frozen = await Promise.all([1, 2, 3, 4].map(() => frozenCapsule(api, content)));
  await Promise.all(frozen.map(({ id }) => api.ok('POST', `/capsules/${id}/activate`)));
  const { pack } = await api.ok('GET', '/capsules/active');
  expect(idsOf((await api.ok('GET', '/capsules')).capsules.filter((each) => each.is_active))).toEqual([
    pack.id,
  ]);

  const next = frozen.find(({ id }) => id !== pack.id);
  expect(await api.ok('POST', `/capsules/${pack.id}/supersede`, { successor_id: next.id })).toMatchObject({
    status: 'HISTORICAL',
    is_active: false,
    superseded_by_id: next.id,
  });
  expect(await api.ok('GET', '/capsules/active')).toMatchObject({
    status: 'active',
    pack: { id: next.id },
    count: 1,
  });
  expect(await refusal(api, 'POST', `/capsules/${pack.id}/activate`)).toBe('409 INVALID_TRANSITION');
});

describe('a shared link', () => {
  let tenant, api, stranger, capsule;

  beforeAll(async () => {
    tenant = await Tenant.create();
    api = tenant.api;
    stranger = new ApiClient(api.url);
    capsule = await frozenCapsule(api, { decision_ids: [(await decide(api, 'Shared')).id] });
  });

  test('opens its capsule and nothing else, until it is revoked', async () => {
    const { id, token } = await api.ok('POST', '/shares', {
      capsule_id: capsule.id,
      note: 'For the auditor',
    });
    const opened = await stranger.request('GET', `/shared/${token}`);
    expect(opened.body).toMatchObject({ name: 'Release', decisions: [{ statement: 'Shared' }] });
    expect(opened.headers.get('cache-control')).toBe('no-store');
    expect(await stranger.ok('GET', `/shared/${token}/export?format=markdown`)).toContain('### Shared');
    expect(await refusal(stranger.with({ 'x-api-key': token }), 'GET', `/capsules/${capsule.id}`)).toBe(
      '401 UNAUTHENTICATED',
    );
    expect(await refusal(stranger, 'GET', `/shared/${id}`)).toBe('404 SHARE_UNKNOWN');

    const listed = await api.ok('GET', `/shares?capsule_id=${capsule.id}`);
    expect(listed.shares).toMatchObject([{ id, status: 'ACTIVE', created_by_name: 'Owner' }]);
    const stored = await sharedStack().sql(
      'select t::text from content.events t where stream_id = $1 union all select t::text from content.share_tokens t where share_id = $1',
      [id],
    );
    expect(stored).toHaveLength(2);
    expect(JSON.stringify([listed, stored])).not.toContain(token);

    expect((await api.ok('DELETE', `/shares/${id}`)).status).toBe('REVOKED');
    for (const path of ['', '/export'])
      expect(await refusal(stranger, 'GET', `/shared/${token}${path}`)).toBe('410 SHARE_ENDED');
  });

  test('ends with its library', async () => {
    const libraryId = await tenant.library();
    const there = api.with({ 'x-library': libraryId });
    const { id } = await frozenCapsule(there, { decision_ids: [(await decide(there, 'Short-lived')).id] });
    const { token } = await there.ok('POST', '/shares', { capsule_id: id });
    await stranger.ok('GET', `/shared/${token}`);
    await api.ok('DELETE', `${tenant.path}/libraries/${libraryId}`);
    expect(await refusal(stranger, 'GET', `/shared/${token}`)).toBe('410 SHARE_ENDED');
  });

  test('ends when it expires', async () => {
    const { token } = await eventually(() =>
      api.ok('POST', '/shares', {
        capsule_id: capsule.id,
        expires_at: new Date(Date.now() + 500).toISOString(),
      }),
    );
    await eventually(async () =>
      expect((await stranger.request('GET', `/shared/${token}`)).body.detail).toMatch(/expired/),
    );
  });

  test('is not for someone who may not read the capsule', async () => {
    const sharer = await tenant.keyWith('org:sharing:create');
    expect(await refusal(sharer, 'POST', '/shares', { capsule_id: capsule.id })).toBe('403 FORBIDDEN');
  });
});
