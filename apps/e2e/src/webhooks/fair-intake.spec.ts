import { eventually, OwnStack, Tenant } from '@countersign/testing';
import pg from 'pg';
import { createComponent } from '../steps';
import { change, Hook, Publisher, thing, things } from './steps';

let stack, publisher;

beforeAll(async () => {
  stack = await OwnStack.start();
  publisher = await Publisher.connect(stack);
}, 240_000);

afterAll(async () => {
  await publisher?.connection.close();
  await stack?.stop();
});

const subjectsIn = (deliveries) => deliveries.map(({ subject_id }) => subject_id);
const storedFor = async ({ id }) =>
  (
    await stack.sql(
      `select from dispatcher.published_events where organization_id = $1 and type like 'components.%'`,
      [id],
    )
  ).length;

/** Holds an organization's lock, as another replica that is at work on it would. */
async function whileLocked(tenant, work) {
  const client = new pg.Client(stack.operator.databaseUrl);
  await client.connect();
  await client.query('begin');
  await client.query('select from dispatcher.rosters where organization_id = $1 for update', [tenant.id]);
  await work().finally(() => client.end());
}

test('behind another organization’s backlog, events are delivered: plain, held, ordered and through the API', async () => {
  const [busy, quiet] = [await Tenant.create(stack), await Tenant.create(stack)];
  await Hook.on(busy.api, { events: ['components.deleted'] });
  const [plain, ordered] = [await Hook.on(quiet.api), await Hook.on(quiet.api, { ordered: true })];
  await whileLocked(busy, async () => {
    await createComponent(busy.api);
    await Promise.all(Array.from({ length: 1500 }, () => publisher.send(busy, change(things(4)))));
    await publisher.send(quiet, change([thing('a', { n: 1 }, 'components.updated')]));
    await publisher.send({ ...quiet, id: quiet.id.toUpperCase() }, change([thing('a', { n: 2 })]));
    await createComponent(quiet.api);

    await Promise.all([plain.settled(3), ordered.settled(3)]);
    expect(ordered.receiver.requests.flatMap(({ body }) => body.data.n ?? [])).toEqual([1, 2]);
    expect(await storedFor(busy)).toBe(0);
  });
  await eventually(async () => expect(await storedFor(busy)).toBe(6001));
  expect([plain.receiver.requests.length, ordered.receiver.requests.length]).toEqual([3, 3]);
});

describe('what PostgreSQL refuses', () => {
  const refusing = (subject) =>
    stack.sql(`alter table dispatcher.published_events add constraint refusing check (${subject}) not valid`);
  const accepting = () =>
    stack.sql('alter table dispatcher.published_events drop constraint if exists refusing');
  afterEach(accepting);

  test('becomes a dead letter, lets its batch through, and can be replayed', async () => {
    const tenant = await Tenant.create(stack);
    const hook = await Hook.on(tenant.api);
    await refusing(`subject_id <> 'refused'`);
    // The messages gather meanwhile, and so share a batch.
    await whileLocked(tenant, async () => {
      for (const subject of ['a', 'b', 'refused', 'c', 'd'])
        await publisher.send(tenant, change([thing(subject)]));
    });
    expect(subjectsIn(await hook.settled(4))).toEqual(['a', 'b', 'c', 'd']);
    const { dead_letters } = await tenant.api.ok('GET', '/v1/dead-letters');
    expect(dead_letters).toMatchObject([
      { reason: expect.stringMatching(/PostgreSQL refused it.*"refusing"/) },
    ]);

    const replay = () => tenant.api.request('POST', `/v1/dead-letters/${dead_letters[0].id}/replay`);
    expect(await replay()).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining('"refusing"') },
    });
    await accepting();
    await replay();
    await hook.settled(5);
  });

  test('stays in its outbox if it is a change of our own, lets the others through, and arrives once it can', async () => {
    const [refused, other] = [await Tenant.create(stack), await Tenant.create(stack)];
    const [late, prompt] = [await Hook.on(refused.api), await Hook.on(other.api)];
    await refusing(`organization_id <> '${refused.id}'`);
    await Promise.all([createComponent(refused.api), createComponent(other.api)]);
    await prompt.settled(1);
    await eventually(() => expect(stack.logOf('dispatcher')).toContain('a change could not be stored'));

    await accepting();
    await late.settled(1);
  });
});
