import { Tenant } from '@countersign/testing';
import { createComponent, draftOrder, Subscription } from '../steps';
import { decide, draft, idsOf, refusal, remember } from './steps';

test('graph.updated comes once for each command that changes links, and for no other', async () => {
  const { api } = await Tenant.create();
  const [one, other] = [await draft(api, 'One'), await draft(api, 'Other')];
  const subscription = await Subscription.to(api, ['GRAPH_UPDATED']);
  const changes = async () =>
    (await subscription.next()).map(({ metadata }) => [metadata.linksAdded, metadata.linksRemoved]);

  const memory = await remember(api, 'Both', { related_decision_ids: [one.id, other.id] });
  await api.ok('PATCH', `/memories/${memory.id}`, { content: 'Reworded' });
  expect(await changes()).toEqual([[2, 0]]);

  const wanted = { source_id: one.id, target_id: other.id, type: 'relates_to' };
  const links = await Promise.all([1, 2, 3].map(() => api.ok('POST', '/graph/links', wanted)));
  expect(new Set(idsOf(links)).size).toBe(1);
  await api.ok('PATCH', `/graph/links/${links[0].id}`, { type: 'depends_on' });
  expect(await changes()).toEqual([
    [1, 0],
    [1, 1],
  ]);

  await api.ok('DELETE', `/decisions/${other.id}`);
  await api.ok('PATCH', `/memories/${memory.id}`, { content: 'Again' });
  expect(await changes()).toEqual([[0, 2]]);
  const [derived, ...rest] = (await api.ok('GET', '/graph/links')).links;
  expect([derived, rest]).toMatchObject([{ type: 'explains', target_id: one.id, is_derived: true }, []]);
  expect(await refusal(api, 'DELETE', `/graph/links/${derived.id}`)).toBe('409 INVALID_TRANSITION');
});

describe('a library with every kind of record', () => {
  let tenant, api, component, order, decision, memory, task, capsule, foreign;
  const search = async (query, more = {}, client = api) =>
    idsOf((await client.ok('POST', '/search', { query, ...more })).results);

  beforeAll(async () => {
    tenant = await Tenant.create();
    api = tenant.api;
    component = await createComponent(api, { name: 'Aluminium heatsink' });
    order = await draftOrder(api, { reviewerIds: [(await tenant.member('Reviewer')).id] });
    await api.graphql(
      `mutation { changeOrders { update(id: "${order.id}", input: {description: "Swap the heatsink"}) { id } } }`,
    );
    await api.graphql(
      `mutation { changeOrders { addItems(changeOrderId: "${order.id}", input: {items: [{componentId: "${component.id}"}]}) { id } } }`,
    );
    decision = await decide(api, 'Heatsinks are anodised', {
      rationale: 'Better radiation',
      tags: ['thermal'],
    });
    memory = await remember(api, 'The bare heatsink ran hot', { related_decision_ids: [decision.id] });
    task = await api.ok('POST', '/tasks', {
      title: 'Ask for quotes',
      description: 'For a heatsink',
      related_memory_ids: [memory.id],
    });
    capsule = await api.ok('POST', '/capsules', { name: 'Heatsink rules', decision_ids: [decision.id] });
    await api.ok('POST', '/graph/links', {
      source_id: decision.id,
      target_id: component.id,
      type: 'constrains',
    });
    foreign = await draft(api.with({ 'x-library': await tenant.library() }), 'Heatsinks are glued');
  });

  test('has statistics', async () => {
    expect(await api.ok('GET', '/graph/stats')).toEqual({
      nodeCount: 6,
      edgeCount: 5,
      nodesByType: { capsule: 1, change_order: 1, component: 1, decision: 1, memory: 1, task: 1 },
      edgesByType: { changes: 1, constrains: 1, explains: 1, includes: 1, refers_to: 1 },
    });
    expect(idsOf((await api.ok('GET', '/graph/nodes?type=task')).nodes)).toEqual([task.id]);
    expect(idsOf((await api.ok('GET', `/graph/nodes?ids=${memory.id},${foreign.id}`)).nodes)).toEqual([
      memory.id,
    ]);
  });

  test('has neighborhoods, nearest first', async () => {
    const around = (query) => api.ok('GET', `/graph/nodes/${order.id}/neighborhood${query}`);
    expect(idsOf((await around('')).nodes)).toEqual([order.id, component.id]);
    const whole = await around('?depth=4');
    expect(idsOf(whole.nodes)).toEqual(idsOf([order, component, decision, memory, capsule, task]));
    expect([whole.links.length, whole.truncated]).toEqual([5, false]);
    expect(await around('?depth=4&limit=3')).toMatchObject({ truncated: true, links: [{}, {}] });
  });

  test('has no links into another library', async () => {
    const link = { source_id: decision.id, target_id: foreign.id, type: 'relates_to' };
    expect(await refusal(api.with({ 'x-library': undefined }), 'POST', '/graph/links', link)).toBe(
      '400 VALIDATION_FAILED',
    );
  });

  test('shows nothing of, or through, a kind that the caller may not read', async () => {
    const narrowed = await tenant.keyWith(
      'org:graph:read',
      'org:decisions:read',
      'change_orders.read',
      'org:capsules:read',
    );
    expect(await narrowed.ok('GET', '/graph/stats')).toMatchObject({ nodeCount: 3, edgeCount: 1 });
    expect(
      idsOf((await narrowed.ok('GET', `/graph/nodes/${decision.id}/neighborhood?depth=5`)).nodes),
    ).toEqual([decision.id, capsule.id]);
    expect(await refusal(narrowed, 'GET', `/graph/nodes/${memory.id}/neighborhood`)).toBe('403 FORBIDDEN');
    expect((await search('heatsink', {}, narrowed)).sort()).toEqual(idsOf([order, decision, capsule]));
  });

  test('shows nothing of a library in which an override takes reading away', async () => {
    const viewer = await tenant.member('Viewer');
    await tenant.override(viewer, 'Supplier');
    const everywhere = viewer.api.with({ 'x-library': undefined });
    expect((await search('heatsink', {}, everywhere)).sort()).toEqual(idsOf([component, foreign]));
    expect(await everywhere.ok('GET', '/graph/stats')).toMatchObject({ nodeCount: 1, edgeCount: 0 });
  });

  test('is searched across kinds, with titles above bodies', async () => {
    const found = await search('heatsink');
    expect(found.slice(0, 4).sort()).toEqual(idsOf([component, decision, memory, capsule]));
    expect(found.slice(4).sort()).toEqual(idsOf([order, task]));
    expect(await search('heatsink', { limit: 2, offset: 3 })).toEqual(found.slice(3, 5));
    expect(await search('heatsink', {}, api.with({ 'x-library': undefined }))).toContain(foreign.id);
    expect(await search('heatsink', {}, (await Tenant.create()).api)).toEqual([]);
  });

  test('is searched as Hopsule’s client does it', async () => {
    const request = {
      query: 'radiation',
      mode: 'hybrid',
      entity_types: ['decision'],
      include_content: true,
      use_reranking: true,
    };
    expect(await api.ok('POST', '/search', request)).toMatchObject({
      total: 1,
      results: [
        {
          id: decision.id,
          entity_type: 'decision',
          statement: 'Heatsinks are anodised',
          content: 'Better radiation',
          status: 'ACCEPTED',
          tags: ['thermal'],
          score: expect.any(Number),
        },
      ],
    });
  });

  test('is searched by tag, part number, near spelling and exclusion', async () => {
    expect(await search('heatsink', { tags: ['thermal'] })).toEqual([decision.id]);
    expect(await search(component.cpn)).toEqual([component.id]);
    expect(await search('aluminum')).toEqual([component.id]);
    expect(await search('heatsink -anodised')).not.toContain(decision.id);
    expect(await search(`'; % & | ! :* \\ (`)).toEqual([]);
  });
});
