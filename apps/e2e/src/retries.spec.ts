import { eventually, Receiver, Tenant } from '@countersign/testing';
import { createComponent, createWebhook, logsOf } from './steps';

async function deliverTo(receiver, settings = {}) {
  const { api } = await Tenant.create();
  const webhook = await createWebhook(api, { url: receiver.url, ...settings });
  await createComponent(api);
  const logShows = (expected) =>
    eventually(async () => {
      const log = await logsOf(api, webhook.id);
      expect(log).toEqual([expect.objectContaining(expected)]);
      return log[0];
    });
  return { api, webhook, logShows };
}

test('a receiver that fails twice gets the same id and bytes after 1 s and then 2 s', async () => {
  const receiver = await Receiver.start((_request, _response, ordinal) => (ordinal <= 2 ? 503 : 204));
  const { logShows } = await deliverTo(receiver);

  await logShows({
    status: 'RETRYING',
    responseCode: 503,
    isAcknowledged: false,
    nextRetryAt: expect.any(String),
  });
  const entry = await logShows({
    status: 'DELIVERED',
    responseCode: 204,
    attemptCount: 3,
    isAcknowledged: true,
  });
  expect(entry).toMatchObject({ errorMessage: null, nextRetryAt: null, responseTimeMs: expect.any(Number) });

  const [first, second, third] = receiver.requests;
  expect(receiver.requests.map(({ bytes }) => bytes.toString())).toEqual(
    Array(3).fill(first.bytes.toString()),
  );
  expect(receiver.requests.map(({ headers }) => headers['webhook-id'])).toEqual(Array(3).fill(entry.id));
  expect(entry.payload).toEqual(first.body);
  // Only the lower bounds are certain on a busy machine; the policy's own spec has the upper ones.
  expect(second.at - first.at).toBeGreaterThanOrEqual(1000);
  expect(third.at - second.at).toBeGreaterThanOrEqual(2000);
});

test.each([0, 1])('with its %i retries spent, a delivery has failed', async (maxRetries) => {
  const receiver = await Receiver.start(() => 500);
  const { logShows } = await deliverTo(receiver, { maxRetries });

  await logShows({
    status: 'FAILED',
    attemptCount: maxRetries + 1,
    nextRetryAt: null,
    errorMessage: expect.stringContaining('500'),
  });
  expect(receiver.requests).toHaveLength(maxRetries + 1);
});

test('a receiver that never answers is given up on after the timeout', async () => {
  const receiver = await Receiver.start(() => undefined);
  const { logShows } = await deliverTo(receiver, { maxRetries: 0, timeoutSeconds: 5 });

  await logShows({ status: 'PENDING' });
  await logShows({ status: 'FAILED', responseCode: null, errorMessage: expect.stringContaining('5 s') });
});
