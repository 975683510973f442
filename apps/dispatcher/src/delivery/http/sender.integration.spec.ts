import { Clock } from '@countersign/service';
import { eventually, Receiver } from '@countersign/testing';
import ipaddr from 'ipaddr.js';
import { v7 as uuid } from 'uuid';
import { AddressGuard } from './address-guard/address-guard';
import { NO_SECRETS } from '../../subscriptions/webhooks/secrets';
import { EXCERPT_BYTES } from './readable-answer';
import { Sender } from './sender';

const event = {
  key: uuid(),
  type: 'thing.made',
  occurredAt: '2030-01-01T00:00:00.000Z',
  data: '{}',
  snapshot: null,
};
const senders = [];

function senderWith(resolve, allowed = [ipaddr.parseCIDR('127.0.0.1/32')]) {
  const sender = new Sender(new AddressGuard(allowed, resolve), new Clock());
  senders.push(sender);
  const endpoint = { id: uuid(), format: 'standard', secrets: () => NO_SECRETS };
  return (url, timeoutSeconds = 60, options = {}) =>
    sender.send({ ...endpoint, url, timeoutSeconds }, event, options);
}

const send = senderWith(async () => {
  throw Object.assign(new Error('getaddrinfo ENOTFOUND'), { code: 'ENOTFOUND' });
});
const byName = ({ url }) => url.replace('127.0.0.1', 'hook.test');

afterAll(() => senders.forEach((sender) => sender.onApplicationShutdown()));

test('of a 50 MB answer an excerpt is kept, and the rest is not read', async () => {
  let [sent, closed] = [0, false];
  const receiver = await Receiver.start((_request, response) => {
    response.on('close', () => (closed = true));
    const more = () =>
      ++sent < 50 ? response.write(Buffer.alloc(1_000_000, 'x'), (error) => error || more()) : response.end();
    more();
  });
  expect(await send(receiver.url)).toMatchObject({ failure: null, responseBody: 'x'.repeat(EXCERPT_BYTES) });
  await eventually(() => expect(closed).toBe(true));
  expect(sent).toBeLessThan(50);
});

test('an answer that drips is cut off at the timeout, and its 200 stands', async () => {
  const receiver = await Receiver.start((_request, response) => {
    response.write('.');
    const dripping = setInterval(() => response.write('.'), 1000);
    response.on('close', () => clearInterval(dripping));
  });
  expect(await send(receiver.url, 2)).toMatchObject({
    failure: null,
    responseCode: 200,
    responseBody: expect.stringMatching(/^\.+$/),
  });
});

test('headers that drip do not put off the timeout', async () => {
  const receiver = await Receiver.start((_request, { socket }) => {
    socket.write('HTTP/1.1 200 OK\r\nx-slow: ');
    const dripping = setInterval(() => socket.write('.'), 50);
    socket.on('close', () => clearInterval(dripping));
  });
  expect(await send(receiver.url, 0.3)).toMatchObject({ failure: 'timeout', responseCode: null });
});

test('a 200 whose body breaks off is a success', async () => {
  const receiver = await Receiver.start((_request, response) => {
    response.writeHead(200, { 'content-length': 100 }).write('part', () => response.socket.end());
  });
  expect(await send(receiver.url)).toMatchObject({ failure: null, responseBody: 'part' });
});

test('a redirect is a failure, and is not followed', async () => {
  const elsewhere = await Receiver.start();
  const receiver = await Receiver.start(
    (_request, response) => void response.writeHead(302, { location: elsewhere.url }).end(),
  );
  expect(await send(receiver.url)).toMatchObject({ failure: 'redirect', responseCode: 302 });
  expect(elsewhere.requests).toEqual([]);
});

test('a failed look-up is named', async () => {
  expect(await send('https://nowhere.test/')).toMatchObject({
    failure: 'dns',
    errorMessage: expect.stringContaining('ENOTFOUND'),
  });
});

test('a refused connection is named', async () => {
  const receiver = await Receiver.start();
  const { url } = receiver;
  await receiver.close();
  expect(await send(url)).toMatchObject({
    failure: 'connection_refused',
    errorMessage: expect.stringContaining('ECONNREFUSED'),
  });
});

test('a connection is kept alive, and its reset is named', async () => {
  const used = new Set();
  const receiver = await Receiver.start((_request, { socket }) =>
    used.has(socket) ? void socket.resetAndDestroy() : used.add(socket) && 200,
  );
  expect((await send(receiver.url)).failure).toBe(null);
  await eventually(async () => expect((await send(receiver.url)).failure).toBe('connection_reset'));
});

test('an endpoint that hangs leaves its neighbours their connection, and its own is closed', async () => {
  const sockets = [];
  const receiver = await Receiver.start(({ path }, { socket }) => {
    sockets.push(socket);
    return path.endsWith('hang') ? undefined : 200;
  });
  await send(receiver.url);
  expect((await send(`${receiver.url}/hang`, 1, { isLikelyToHang: true })).failure).toBe('timeout');
  await send(receiver.url);

  const [first, hanging, last] = sockets;
  expect(last).toBe(first);
  await eventually(() => expect(hanging.destroyed).toBe(true));
});

test.each([
  ['with its answer', (response) => response.writeHead(200, { connection: 'close' }).end()],
  ['to end its answer', ({ socket }) => socket.end('HTTP/1.1 200 OK\r\n\r\nfine')],
  ['while it is idle', (response) => response.end(() => response.req.socket.end())],
])('after a receiver closes a connection %s, the next attempt opens another', async (_, answer) => {
  let socket;
  const receiver = await Receiver.start((_request, response) => {
    ({ socket } = response);
    answer(response);
  });
  for (let attempt = 0; attempt < 3; attempt++) {
    expect(await send(receiver.url)).toMatchObject({ failure: null, responseCode: 200 });
    await eventually(() => expect(socket.destroyed).toBe(true));
  }
});

test('the guard judges every connection, by name or by address', async () => {
  const receiver = await Receiver.start(
    (_request, response) => void response.writeHead(200, { connection: 'close' }).end(),
  );
  const allowed = [ipaddr.parseCIDR('127.0.0.1/32')];
  const attempt = senderWith(async () => ['127.0.0.1'], allowed);
  expect((await attempt(byName(receiver))).failure).toBe(null);

  allowed.length = 0;
  for (const url of [byName(receiver), receiver.url])
    expect((await attempt(url)).failure).toBe('address_refused');
  expect(receiver.requests).toHaveLength(1);
});
