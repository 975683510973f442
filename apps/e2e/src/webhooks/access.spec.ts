import { eventually, Receiver, Tenant } from '@countersign/testing';
import { createComponent } from '../steps';
import { Hook, publish, thing } from './steps';

const COMPONENTS = { events: ['components.created'] };
const DECISIONS = { events: ['decision.created'] };

async function roleWith(tenant, name, permissions) {
  return (await tenant.api.ok('POST', `${tenant.path}/roles`, { name, permissions })).id;
}

async function integrator() {
  const tenant = await Tenant.create();
  await roleWith(tenant, 'Integrator', ['webhooks.manage', 'components.read', 'org:decisions:read']);
  return { tenant, maker: await tenant.member('Integrator') };
}

test.concurrent('subscribing, the default of every event, and a new URL each need read access', async () => {
  const tenant = await Tenant.create();
  const narrow = await tenant.keyWith('webhooks.manage', 'components.read');
  const { url } = await Receiver.start();
  const [own, others] = [await Hook.on(narrow, COMPONENTS), await Hook.on(tenant.api, DECISIONS)];

  for (const [method, path, body] of [
    ['POST', '/v1/webhooks', { url, ...DECISIONS }],
    ['POST', '/v1/webhooks', { url }],
    ['PATCH', own.path, DECISIONS],
    ['PATCH', own.path, { events: null }],
    ['PATCH', others.path, { url }],
    ['POST', `${own.path}/test`, { type: 'decision.created' }],
    ['POST', `${others.path}/replays`, { since: '2020-01-01T00:00:00Z' }],
  ])
    expect([method, body, (await narrow.request(method, path, body)).body.code]).toEqual([
      method,
      body,
      'FORBIDDEN',
    ]);
  expect((await narrow.ok('PATCH', others.path, { name: 'Renamed' })).name).toBe('Renamed');
});

test.concurrent('a webhook of the organization needs read access in every library', async () => {
  const { tenant, maker } = await integrator();
  const secret = await tenant.library();
  const role_id = await roleWith(tenant, 'Outsider', ['org:decisions:read']);
  await tenant.api.ok('PUT', `${tenant.path}/members/${maker.id}/libraries/${secret}`, { role_id });

  await expect(Hook.on(maker.api.with({ 'x-library': undefined }), COMPONENTS)).rejects.toThrow(
    'components.read in every library',
  );
  expect((await Hook.on(maker.api, COMPONENTS)).webhook.maker_id).toBe(maker.id);
});

test.concurrent(
  'a maker who loses access stops receiving, until someone with access takes over',
  async () => {
    const { tenant, maker } = await integrator();
    const events = [...COMPONENTS.events, ...DECISIONS.events];
    const made = await Hook.on(maker.api, { events });
    const hook = new Hook(tenant.api, made.webhook);
    const role_id = await roleWith(tenant, 'Demoted', ['org:decisions:read']);
    await tenant.api.ok('PATCH', `${tenant.path}/members/${maker.id}`, { role_id });

    await createComponent(tenant.api);
    await tenant.api.ok('POST', '/decisions/draft', { statement: 'After the component' });
    expect(await hook.settled(1)).toMatchObject([{ event: 'decision.created' }]);
    await eventually(async () => expect((await hook.read()).withheld_events).toEqual(COMPONENTS.events));

    expect(await tenant.api.ok('PATCH', hook.path, { take_over: true })).toMatchObject({
      maker_id: tenant.owner.id,
      withheld_events: [],
    });
    await createComponent(tenant.api);
    await hook.settled(2);
  },
);

test.concurrent(
  'the log, the change report and a pull show no subject that the caller may not read',
  async () => {
    const tenant = await Tenant.create();
    const hook = await Hook.on(tenant.api, COMPONENTS, ({ bytes }, response) => void response.end(bytes));
    const pulled = await tenant.api.ok('POST', '/v1/webhooks', { pull: true, ...COMPONENTS });
    const { change_id } = await publish(tenant.api, thing('part', { cost: 'confidential' }));
    const [{ id }] = await hook.settled(1);

    const blind = await tenant.keyWith('webhooks.manage');
    const log = await blind.ok('GET', `${hook.path}/deliveries`);
    expect(log.deliveries).toMatchObject([{ status: 'DELIVERED', payload: null }]);
    expect(JSON.stringify(log)).not.toContain('confidential');
    expect((await blind.request('GET', `/v1/changes/${change_id}`)).status).toBe(404);
    expect((await blind.request('GET', `/v1/webhooks/${pulled.id}/messages`)).status).toBe(403);
    expect((await blind.request('POST', `${hook.path}/deliveries/${id}/retry`)).status).toBe(403);
  },
);
