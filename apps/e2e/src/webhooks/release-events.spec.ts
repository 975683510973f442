import { bare, eventually, mutation, Receiver, Tenant } from '@countersign/testing';
import { act, createOrder, edit, part } from '../hardware/steps';
import { Hook, publish, thing } from './steps';

const UPDATED = ['components.updated', 'change_orders.updated'];
const RELEASED = ['components.released', 'change_orders.released'];
const volts = (value) => ({ specs: [{ name: 'Voltage', value }] });

async function workshop() {
  const tenant = await Tenant.create();
  const { api } = tenant;
  await api.graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));
  await api.graphql(mutation('features.update', { input: { directPromotion: true } }));
  const { key } = await api.ok('POST', `${tenant.path}/api-keys`, { name: 'ERP', view: 'released' });
  const approved = async ({ id }, more) => {
    const stages = [{ name: 'Review', reviewerIds: [tenant.owner.id] }];
    const order = await api.graphql(createOrder({ items: [{ componentId: id }], stages, ...more }));
    for (const step of ['submitForReview', 'approve']) await api.graphql(act(step, order));
    return order;
  };
  return { tenant, api, erp: api.with({ 'x-api-key': key }), approved };
}

const sorted = (deliveries) => deliveries.map(({ event }) => event).sort();
const voltages = (deliveries) =>
  deliveries.map(({ event, payload }) => `${event} ${payload.data.specs[0].value}`);

async function replay(api, hook, since) {
  const { id } = await api.ok('POST', `${hook.path}/replays`, { since });
  await eventually(async () =>
    expect((await api.ok('GET', `${hook.path}/replays/${id}`)).status).toBe('done'),
  );
}

test.concurrent(
  'a release replaces `updated` for the webhooks that ask for it, live and in a replay',
  async () => {
    const { api, approved } = await workshop();
    const capacitor = await part(api);
    const order = await approved(capacitor);
    const since = new Date().toISOString();
    const both = await Hook.on(api, { events: [...UPDATED, ...RELEASED], format: 'duro' });
    const [old, all] = [await Hook.on(api, { events: UPDATED }), await Hook.on(api)];
    await api.graphql(act('release', order));

    const released = { componentId: capacitor.id, revisionValue: '1.B', version: 2 };
    expect((await both.settled(2)).map(({ event, payload }) => [event, payload.metadata])).toEqual([
      ['change_orders.released', { changeOrderId: order.id, components: [released] }],
      ['components.released', { ...released, changeOrderId: order.id }],
    ]);
    for (const hook of [old, all]) expect(sorted(await hook.settled(2))).toEqual(UPDATED.toSorted());

    const late = await Hook.on(api, { events: [...UPDATED, 'components.released'] });
    await replay(api, late, since);
    expect(sorted(await late.settled(2))).toEqual(['change_orders.updated', 'components.released']);
  },
);

test.concurrent('leaving Design is a release, and a rename is not', async () => {
  const { api } = await workshop();
  const hook = await Hook.on(api, { events: [...UPDATED, ...RELEASED] });
  const capacitor = await part(api);
  await api.graphql(edit(capacitor, { name: 'Capacitor' }));
  await api.graphql(edit(capacitor, { status: 'Production' }));
  expect(await hook.settled(2)).toMatchObject([
    { event: 'components.updated' },
    {
      event: 'components.released',
      payload: { data: { version: 3, revision: '1.A', change_order_id: null } },
    },
  ]);
});

test.concurrent('another service’s release refines its update too', async () => {
  const { api } = await workshop();
  const [both, all] = [await Hook.on(api, { events: [...UPDATED, ...RELEASED] }), await Hook.on(api)];
  await publish(api, thing('part', {}, 'components.updated'), thing('part', {}, 'components.released'));
  expect([sorted(await all.settled(1)), sorted(await both.settled(1))]).toEqual([
    ['components.updated'],
    ['components.released'],
  ]);
});

test.concurrent('a webhook with the released view hears nothing of unreleased edits', async () => {
  const { api, erp, approved } = await workshop();
  const since = new Date().toISOString();
  const events = ['components.updated', 'components.deleted'];
  const [working, released] = [await Hook.on(api, { events }), await Hook.on(erp, { events })];
  const releases = await Hook.on(api, { events: ['components.released'] });

  const capacitor = await part(api, 'Capacitor', volts('35'));
  await api.graphql(act('release', await approved(capacitor)));
  await api.graphql(edit(capacitor, volts('16')));
  await api.graphql(act('release', await approved(capacitor, { type: bare('DCO') })));
  await api.graphql(mutation('components.delete', { id: capacitor.id }));

  const asReleased = ['components.updated 35', 'components.updated 35', 'components.deleted 35'];
  expect(voltages(await released.settled(3))).toEqual(asReleased);
  expect(voltages(await working.settled(4)).map((each) => each.slice(-2))).toEqual(['35', '16', '16', '16']);
  expect(voltages(await releases.settled(2))).toEqual(['components.released 35', 'components.released 35']);

  const pulled = new Hook(erp, await erp.ok('POST', '/v1/webhooks', { pull: true, events }));
  await replay(erp, pulled, since);
  const { messages } = await erp.ok('GET', `${pulled.path}/messages`);
  expect(voltages(messages.map(({ event, body }) => ({ event, payload: JSON.parse(body) })))).toEqual(
    asReleased,
  );

  const { deliveries } = await erp.ok('GET', `${working.path}/deliveries?oldest_first=true`);
  expect(deliveries.map(({ body }) => body !== null)).toEqual([true, false, false, false]);
  const views = (await erp.ok('GET', '/v1/events')).events.map(({ view }) => view);
  expect(new Set(views)).toEqual(new Set([null, 'released']));
});

test.concurrent(
  'a delivery keeps its bytes when its maker’s view changes, and cannot be taken to the released view',
  async () => {
    const { api, erp } = await workshop();
    const capacitor = await part(api, 'Capacitor', { ...volts('35'), status: 'Production' });
    const hook = await Hook.on(api, { events: ['components.updated'] }, () => 500);
    await api.graphql(edit(capacitor, volts('16')));
    const [{ id }] = await hook.settled(1, 'RETRYING');

    const { url } = await Receiver.start();
    expect((await erp.request('PATCH', hook.path, { url })).status).toBe(403);
    await erp.ok('PATCH', hook.path, { take_over: true });
    expect((await api.request('POST', `${hook.path}/deliveries/${id}/retry`)).status).toBe(403);
    const [first, second] = await hook.receiver.waitFor(2);
    expect(second.bytes).toEqual(first.bytes);
  },
);
