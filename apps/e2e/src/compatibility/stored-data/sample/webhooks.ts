import { eventually, type Json, type Tenant } from '@countersign/testing';
import { change, Hook, publish, type Publisher, thing } from '../../../webhooks/steps';
import type { Questions } from '../readings';
import { RECEIVER_URL, SIGNING_SECRET } from '../receiver';

export async function addWebhook({ api }: Tenant, name: string, settings: Json): Promise<Hook> {
  const target = settings.pull ? {} : { url: `${RECEIVER_URL}/${name}` };
  return new Hook(
    api,
    await api.ok('POST', '/v1/webhooks', { name, signing_secret: SIGNING_SECRET, ...target, ...settings }),
  );
}

async function writeEventTypes({ api }: Tenant, questions: Questions): Promise<void> {
  for (const name of ['invoice.updated', 'invoice.paid', 'invoice.unused'])
    await api.ok('POST', '/v1/event-types', { name });
  await api.ok('PATCH', '/v1/event-types/invoice.paid', {
    supersedes: ['invoice.updated'],
    schema: { type: 'object' },
  });
  await api.ok('DELETE', '/v1/event-types/invoice.unused');
  // `formats` lists those that the present version has.
  questions.get(api, '/v1/event-types/invoice.paid', { without: ['formats'] });
  questions.refused(api, '/v1/event-types/invoice.unused');
}

/** Webhooks whose deliveries have ended: sent, failed, replayed, or waiting to be pulled. */
export async function writeWebhooks(
  tenant: Tenant,
  publisher: Publisher,
  questions: Questions,
): Promise<void> {
  const { api } = tenant;
  const since = new Date().toISOString();
  await writeEventTypes(tenant, questions);
  const events = ['invoice.paid'];
  const healthy = await addWebhook(tenant, 'healthy', {
    events,
    rate_limit: 100,
    headers: [{ name: 'x-team', value: 'drives' }],
    filter: { subjects: ['invoice-*'] },
  });
  const exhausted = await addWebhook(tenant, 'failing-for-good', { events, max_retries: 0 });
  const gone = await addWebhook(tenant, 'gone', {
    events,
    format: 'standard',
    filter: { subjects: ['invoice-1'] },
  });
  const pulled = await addWebhook(tenant, 'pulled', { events, pull: true });
  await api.ok('DELETE', (await addWebhook(tenant, 'archived', { events })).path);
  await api.ok('PATCH', healthy.path, { description: 'The ledger' });
  await api.ok('POST', `${healthy.path}/rotate-secret`, { overlap_seconds: 0 });

  const { change_id } = await publish(
    api,
    thing('invoice-1', {}, 'invoice.updated'),
    ...[1, 2, 3].map((n) => thing(`invoice-${n}`, { n }, 'invoice.paid')),
  );
  await Promise.all([healthy.settled(3), exhausted.settled(3, 'FAILED'), gone.settled(1, 'FAILED')]);
  const { next_cursor } = await api.ok('GET', `${pulled.path}/messages?limit=1`);
  await api.ok('GET', `${pulled.path}/messages?cursor=${next_cursor}`);
  await api.ok('POST', `${exhausted.path}/recover`, { since });
  await publisher.send(tenant, 'not JSON');
  await publisher.send(tenant, change([thing('invoice-4', {}, 'invoice.unknown')]));

  await eventually(async () => {
    const { dead_letters } = await api.ok('GET', '/v1/dead-letters');
    const isRecovered = (await exhausted.settled(3, 'FAILED')).every(
      ({ attempt_count }) => attempt_count === 2,
    );
    if (dead_letters.length < 2 || !isRecovered || (await gone.read()).status !== 'disabled')
      throw new Error('The dispatcher has not finished.');
  });

  for (const { path } of [healthy, exhausted, gone, pulled]) {
    questions.get(api, path);
    // A request's headers are not stored: the log rebuilds them as the present version would send them.
    questions.get(api, `${path}/deliveries`, { without: ['request_headers'] });
  }
  questions.get(api, `${pulled.path}/messages`, { without: ['headers', 'next_cursor'] });
  for (const path of [
    `${exhausted.path}/replays`,
    `/v1/changes/${change_id}`,
    '/v1/dead-letters',
    '/notifications',
  ])
    questions.get(api, path);
}
