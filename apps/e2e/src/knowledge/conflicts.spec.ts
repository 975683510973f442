import { Tenant } from '@countersign/testing';
import { Subscription } from '../steps';
import { decide, draft, refusal } from './steps';

async function conflicting() {
  const tenant = await Tenant.create();
  const { api } = tenant;
  const subscription = await Subscription.to(api, ['CONFLICT_DETECTED']);
  const accepted = await decide(api, 'The fan starts at 60 °C');
  const proposal = await draft(api, 'The fan starts at 45 °C');
  const [conflict] = (await api.ok('GET', `/conflicts?decision_id=${proposal.id}`)).conflicts;
  return {
    tenant,
    api,
    accepted,
    proposal,
    conflict,
    path: `/conflicts/${conflict.id}`,
    statuses: () =>
      Promise.all(
        [accepted, proposal].map(async ({ id }) => (await api.ok('GET', `/decisions/${id}`)).status),
      ),
    detections: async () =>
      (await subscription.nextTypes()).filter((type) => type === 'conflict.detected').length,
  };
}

test('a pair is flagged with its reason, and announced once however often it comes up', async () => {
  const { api, accepted, proposal, conflict, path, detections } = await conflicting();
  expect(conflict).toMatchObject({
    decision_id: proposal.id,
    other_decision_id: accepted.id,
    reasons: [{ rule: 'different_value', explanation: expect.stringMatching(/“45 °C”.*“60 °C”/) }],
  });

  await api.ok('PATCH', `/decisions/${proposal.id}`, { statement: 'The pump starts at 45 °C' });
  expect(await api.ok('GET', path)).toMatchObject({ status: 'RESOLVED', resolution: 'reworded' });
  await api.ok('PATCH', `/decisions/${proposal.id}`, { statement: 'The fan starts at 50 °C' });
  expect(await api.ok('GET', path)).toMatchObject({ status: 'OPEN', statement: 'The fan starts at 50 °C' });

  await api.ok('POST', `${path}/resolve`, { action: 'dismiss', note: 'Another fan' });
  await api.ok('POST', '/decisions/submit', { id: proposal.id });
  expect((await api.ok('GET', '/conflicts')).conflicts).toMatchObject([
    { resolution: 'dismissed', resolution_note: 'Another fan', resolved_by_name: 'Owner' },
  ]);
  expect(await refusal(api, 'POST', `${path}/resolve`, { action: 'reject' })).toBe('409 INVALID_TRANSITION');

  const declared = {
    decision_id: accepted.id,
    other_decision_id: proposal.id,
    explanation: 'It is the same fan',
  };
  expect(await api.ok('POST', '/conflicts', declared)).toMatchObject({ id: conflict.id, status: 'OPEN' });
  expect(await detections()).toBe(1);
});

test.each([
  ['supersede', 'superseded', ['DEPRECATED', 'ACCEPTED']],
  ['reject', 'rejected', ['ACCEPTED', 'REJECTED']],
])('to %s needs the permission to do that to the decision', async (action, resolution, outcome) => {
  const { tenant, api, path, statuses } = await conflicting();
  const resolver = await tenant.keyWith('org:conflicts:resolve');
  expect(await refusal(resolver, 'POST', `${path}/resolve`, { action })).toBe('403 FORBIDDEN');
  expect(await statuses()).toEqual(['ACCEPTED', 'DRAFT']);

  expect(await api.ok('POST', `${path}/resolve`, { action })).toMatchObject({
    status: 'RESOLVED',
    resolution,
  });
  expect(await statuses()).toEqual(outcome);
});

test('of two accepted decisions, either can supersede the other', async () => {
  const { api, accepted, proposal, path, statuses } = await conflicting();
  await api.ok('POST', '/decisions/accept', { id: proposal.id });
  await api.ok('POST', `${path}/resolve`, { action: 'supersede', prevailing_id: accepted.id });
  expect(await statuses()).toEqual(['ACCEPTED', 'DEPRECATED']);
  expect((await api.ok('GET', `/decisions/${accepted.id}`)).supersedes_ids).toEqual([proposal.id]);
});

test('a draft is compared again on submission, and only within its library', async () => {
  const tenant = await Tenant.create();
  const { api } = tenant;
  const { id } = await draft(api, 'Do not use lead-free solder');
  await decide(api.with({ 'x-library': await tenant.library() }), 'Use lead-free solder');
  const accepted = await decide(api, 'Use lead-free solder');
  expect((await api.ok('GET', '/conflicts')).total).toBe(0);
  await api.ok('POST', '/decisions/submit', { id });
  expect((await api.ok('GET', '/conflicts')).conflicts).toMatchObject([
    { other_decision_id: accepted.id, reasons: [{ rule: 'negation' }] },
  ]);
});

test('a declared conflict outlasts rewording, and ends with either decision', async () => {
  const { api, accepted, detections } = await conflicting();
  const { id } = await draft(api, 'The product is silent');
  const conflict = await api.ok('POST', '/conflicts', {
    decision_id: id,
    other_decision_id: accepted.id,
    explanation: 'Fans hum',
  });
  await api.ok('PATCH', `/decisions/${id}`, { statement: 'The product is inaudible' });
  expect(await api.ok('GET', `/conflicts/${conflict.id}`)).toMatchObject({
    status: 'OPEN',
    declared_by_name: 'Owner',
    reasons: [{ rule: 'declared', explanation: 'Fans hum' }],
  });
  expect(await detections()).toBe(2);

  await api.ok('POST', '/decisions/deprecate', { id: accepted.id });
  expect((await api.ok('GET', '/conflicts')).conflicts.map(({ resolution }) => resolution)).toEqual([
    'deprecated',
    'deprecated',
  ]);
});
