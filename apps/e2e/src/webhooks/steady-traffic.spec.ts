import { sharedStack, Tenant } from '@countersign/testing';
import { change, Hook, Publisher, thing } from './steps';

// Once an organization has had an event, the dispatcher has its webhooks in memory.

let publisher;

beforeAll(async () => (publisher = await Publisher.connect(sharedStack())));
afterAll(() => publisher.connection.close());

async function remembered() {
  const tenant = await Tenant.create();
  const hook = await Hook.on(tenant.api, { format: 'standard' });
  const send = (events, more) => publisher.send(tenant, change(events, more));
  await send([thing('first')]);
  await hook.settled(1);
  return { tenant, hook, send };
}

const subjectsIn = (deliveries) => deliveries.map(({ subject_id }) => subject_id);

test('an event that is repeated, in its own message or beside a new one, is delivered once', async () => {
  const { hook, send } = await remembered();
  const [twice, again] = [thing('twice'), thing('again')];
  await send([twice, twice]);
  await hook.settled(2);
  await send([again]);
  await hook.settled(3);
  await send([again]);
  await send([again, thing('last')]);
  expect(subjectsIn(await hook.settled(4))).toEqual(['first', 'twice', 'again', 'last']);
  expect(hook.receiver.requests).toHaveLength(4);
});

test('a webhook that another replica has changed is not taken as it is remembered', async () => {
  const { tenant, hook, send } = await remembered();
  await sharedStack().sql(
    `with organization as (update dispatcher.rosters set revision = revision + 1 where organization_id = $1 returning revision),
     touched as (update dispatcher.endpoints set revision = (table organization) where webhook_id = $2)
     update dispatcher.webhooks set filter = '{"subjects": ["wanted"]}' where id = $2`,
    [tenant.id, hook.webhook.id],
  );
  await send([thing('unwanted'), thing('wanted')]);
  expect(subjectsIn(await hook.settled(2))).toEqual(['first', 'wanted']);
});
