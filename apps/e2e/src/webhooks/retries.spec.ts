import { eventually, Receiver, sharedStack, Tenant } from '@countersign/testing';
import { createComponent, createWebhook, logsOf } from '../steps';
import { Hook, publish, thing } from './steps';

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

test.concurrent('a receiver that fails twice gets the same id and bytes after 1 s and then 2 s', async () => {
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

test.concurrent.each([0, 1])('with its %i retries spent, a delivery has failed', async (maxRetries) => {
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

test.concurrent('a refused connection is retried, and named in the log', async () => {
  const receiver = await Receiver.start();
  const { url } = receiver;
  await receiver.close();
  const { logShows } = await deliverTo({ url }, { maxRetries: 1 });

  await logShows({
    status: 'FAILED',
    attemptCount: 2,
    errorMessage: expect.stringContaining('ECONNREFUSED'),
  });
});

test.concurrent('a receiver that never answers is given up on after the timeout', async () => {
  const receiver = await Receiver.start(() => undefined);
  const { logShows } = await deliverTo(receiver, { maxRetries: 0, timeoutSeconds: 5 });

  await logShows({ status: 'PENDING' });
  await logShows({ status: 'FAILED', responseCode: null, errorMessage: expect.stringContaining('5 s') });
});

test.concurrent('every attempt is in the log with its answer, whatever bytes that holds', async () => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api, { format: 'duro' }, (_request, response, ordinal) => {
    if (ordinal === 1) response.socket.resetAndDestroy();
    else response.writeHead(200, { 'x-seen': 'yes' }).end(Buffer.from([0x6f, 0x6b, 0x00, 0xff]));
  });
  await api.with({ 'x-request-id': 'trace-me-1' }).ok('POST', '/v1/events', { events: [thing()] });

  const [delivery] = await hook.settled(1);
  expect(delivery.attempts).toMatchObject([
    {
      number: 1,
      failure: 'connection_reset',
      response_code: null,
      error_message: expect.stringContaining('reset'),
    },
    {
      number: 2,
      failure: null,
      response_code: 200,
      response_headers: { 'x-seen': 'yes' },
      response_body: 'ok\uFFFD\uFFFD',
    },
  ]);
  expect(await api.ok('GET', `${hook.path}/deliveries/${delivery.id}`)).toEqual(delivery);
  expect(hook.receiver.requests).toHaveLength(2);
  await eventually(async () =>
    expect(await api.ok('GET', `${hook.path}/stats?interval=day&count=2`)).toMatchObject({
      succeeded: 1,
      failed: 1,
      waiting: 0,
    }),
  );
  const lines = sharedStack()
    .logOf('dispatcher')
    .split('\n')
    .filter((line) => line.includes(delivery.id));
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { requestId: 'trace-me-1', outcome: 'connection_reset' },
    { requestId: 'trace-me-1', outcome: 'delivered' },
  ]);
});

const comeBackLater = (_request, response) => void response.writeHead(429, { 'retry-after': '600' }).end();

test.concurrent.each([
  ['disabling', 'PATCH', { is_enabled: false }],
  ['archiving', 'DELETE', undefined],
])('Retry-After puts off a retry, and %s stops it', async (_, method, body) => {
  const { api } = await Tenant.create();
  const hook = await Hook.on(api, {}, comeBackLater);
  await publish(api, thing());
  const [{ attempts, next_retry_at }] = await hook.settled(1, 'RETRYING');
  expect(Date.parse(next_retry_at) - Date.parse(attempts[0].attempted_at)).toBeGreaterThanOrEqual(600_000);

  await api.ok(method, hook.path, body);
  const rowsOf = (table) =>
    sharedStack().sql(`select * from dispatcher.${table} where webhook_id = $1`, [hook.webhook.id]);
  expect(await rowsOf('queue')).toEqual([]);
  expect(await rowsOf('deliveries')).toMatchObject([{ status: 'FAILED', attempt_count: 1 }]);
});

test.concurrent('an attempt that is under way when its webhook is disabled is not retried', async () => {
  const { api } = await Tenant.create();
  let answer;
  const hook = await Hook.on(api, { format: 'duro' }, (_request, response) => void (answer = response));
  await publish(api, thing());
  await hook.receiver.waitFor(1);
  await api.ok('PATCH', hook.path, { is_enabled: false });
  answer.writeHead(500).end();
  await eventually(async () =>
    expect(await hook.deliveries()).toMatchObject([
      { status: 'FAILED', attempt_count: 1, next_retry_at: null, error_message: 'The webhook was disabled.' },
    ]),
  );
});
