import { eventually, Receiver, Tenant } from '@countersign/testing';
import { verify } from '@octokit/webhooks-methods';
import { Webhook } from 'standardwebhooks';
import Stripe from 'stripe';
import { createComponent, createWebhook } from '../steps';
import { Hook, publish, thing } from './steps';

const STATEMENT = 'Crème brûlée ships at 25 °C 🚀👩‍🔬';

test('a hopsule delivery holds the whole decision, and three other libraries verify it', async () => {
  const { api, id, owner } = await Tenant.create();
  const receiver = await Receiver.start();
  const created = await api
    .with({ 'x-library': undefined })
    .request('POST', '/v1/webhooks', { url: receiver.url, events: ['decision.accepted'] });
  expect(created).toMatchObject({ status: 201, body: { signing_secret: expect.stringMatching(/^whsec_/) } });
  const secret = created.body.signing_secret;

  const draft = await api.ok('POST', '/decisions/draft', {
    statement: STATEMENT,
    rationale: 'Ça marche',
    tags: ['été'],
  });
  await api.ok('POST', '/decisions/accept', { id: draft.id, accepted_by: 'someone else' });
  const [{ bytes, headers, body }] = await receiver.waitFor(1);

  expect(body).toEqual({
    id: headers['webhook-id'],
    created_at: body.data.accepted_at,
    type: 'decision.accepted',
    org_id: id,
    data: expect.objectContaining({
      id: draft.id,
      statement: STATEMENT,
      status: 'ACCEPTED',
      tags: ['été'],
      accepted_by: owner.id,
    }),
  });
  const signature = headers['x-hopsule-signature'];
  const digest = signature.split(',').find((part) => part.startsWith('sha256='));
  expect(await verify(secret, bytes.toString(), digest)).toBe(true);
  expect(Stripe.webhooks.constructEvent(bytes, signature, secret).id).toBe(body.id);
  expect(new Webhook(secret).verify(bytes, headers)).toEqual(body);

  const forged = bytes.toString().replace('25', '26');
  expect(await verify(secret, forged, digest)).toBe(false);
  expect(() => Stripe.webhooks.constructEvent(forged, signature, secret)).toThrow();
  expect(() => new Webhook(secret).verify(forged, headers)).toThrow();
});

test('a duro delivery is signed with the text of the secret that was given', async () => {
  const { api } = await Tenant.create();
  const receiver = await Receiver.start();
  const signingSecret = 'clé-secrète-🔑-0123456789';
  await createWebhook(api, { url: receiver.url, signingSecret });
  await createComponent(api, { name: STATEMENT });

  const [{ bytes, headers, body }] = await receiver.waitFor(1);
  expect(headers).toMatchObject({
    'content-type': 'application/json',
    'user-agent': 'Duro-Webhook-Service/1.0',
  });
  expect(await verify(signingSecret, bytes.toString(), headers['x-webhook-signature'])).toBe(true);
  expect(
    new Webhook(new TextEncoder().encode(signingSecret), { format: 'raw' }).verify(bytes, headers),
  ).toEqual(body);
});

test('a webhook whose secret was cleared is sent unsigned', async () => {
  const { api } = await Tenant.create();
  const receiver = await Receiver.start();
  const { id } = await createWebhook(api, { url: receiver.url });
  await api.graphql(`mutation { webhooks { update(id: "${id}", input: { signingSecret: null }) { id } } }`);
  await createComponent(api);

  const [{ headers }] = await receiver.waitFor(1);
  expect(Object.keys(headers).filter((name) => name.includes('signature'))).toEqual([]);
});

test('a snapshot larger than a NATS message still arrives', async () => {
  const { api } = await Tenant.create();
  const receiver = await Receiver.start();
  await api.ok('POST', '/v1/webhooks', { url: receiver.url, events: ['decision.created'] });
  const rationale = '漢'.repeat(900_000);

  expect(
    (await api.ok('POST', '/decisions/draft', { statement: 'Long', rationale })).rationale === rationale,
  ).toBe(true);
  expect((await receiver.waitFor(1))[0].body.data.rationale === rationale).toBe(true);
});

test('a standard delivery has the specification’s body and no other signature', async () => {
  const { api } = await Tenant.create();
  const { receiver, webhook } = await Hook.on(api, { format: 'standard', events: ['decision.created'] });
  const draft = await api.ok('POST', '/decisions/draft', { statement: STATEMENT });

  const [{ bytes, headers }] = await receiver.waitFor(1);
  expect(new Webhook(webhook.signing_secret).verify(bytes, headers)).toEqual({
    type: 'decision.created',
    timestamp: draft.created_at,
    data: expect.objectContaining({ id: draft.id, statement: STATEMENT }),
  });
  expect(Object.keys(headers).filter((name) => name.includes('signature'))).toEqual(['webhook-signature']);
});

test('both secrets verify during a rotation’s overlap, and only the new one after it', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api);
  const rotate = (overlap) => api.ok('POST', `${hook.path}/rotate-secret`, overlap);
  const verifiedBy = async (...webhooks) => {
    const count = hook.receiver.requests.length;
    await publish(api, thing());
    const { bytes, headers } = (await hook.receiver.waitFor(count + 1))[count];
    const works = (check) =>
      Promise.try(check).then(
        () => true,
        () => false,
      );
    return Promise.all(
      webhooks.flatMap(({ signing_secret: secret }) => [
        works(() => new Webhook(secret).verify(bytes, headers)),
        works(() => Stripe.webhooks.constructEvent(bytes, headers['x-hopsule-signature'], secret)),
      ]),
    );
  };

  const second = await rotate({});
  expect(second.previous_secret_expires_at).not.toBe(null);
  expect(await verifiedBy(hook.webhook, second)).toEqual([true, true, true, true]);

  const third = await rotate({ overlap_seconds: 1 });
  await eventually(async () => expect((await hook.read()).previous_secret_expires_at).toBe(null));
  expect(await verifiedBy(second, third)).toEqual([false, false, true, true]);
});
