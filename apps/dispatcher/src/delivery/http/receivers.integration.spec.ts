import { once } from 'node:events';
import http2 from 'node:http2';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import zlib from 'node:zlib';
import { Clock } from '@countersign/service';
import { Receiver } from '@countersign/testing';
import ipaddr from 'ipaddr.js';
import { v7 as uuid } from 'uuid';
import { NO_SECRETS } from '../../subscriptions/webhooks/secrets';
import { AddressGuard } from './address-guard/address-guard';
import { Sender } from './sender';

// What ordinary servers answer, and how they can be reached.

const event = {
  key: uuid(),
  type: 'thing.made',
  occurredAt: '2030-01-01T00:00:00.000Z',
  data: '{}',
  snapshot: null,
};
let addresses;
const sender = new Sender(
  new AddressGuard([ipaddr.parseCIDR('127.0.0.0/8')], async () => addresses),
  new Clock(),
);
const send = (url) =>
  sender.send({ id: uuid(), format: 'standard', secrets: () => NO_SECRETS, url, timeoutSeconds: 60 }, event);

afterAll(() => sender.onApplicationShutdown());

async function listening(server, host = '127.0.0.1', port = 0) {
  await once(server.listen(port, host).unref(), 'listening');
  return server.address().port;
}

/** Writes these pieces one after the other, as they are. */
const answering = (...pieces) =>
  Receiver.start((_request, { socket }) => {
    void (async () => {
      for (const piece of pieces) await sleep(socket.write(piece) && 20);
    })();
  });

const OK = 'HTTP/1.1 200 OK\r\ncontent-length: 2\r\nconnection: close\r\n\r\nok';
const CONTINUE = 'HTTP/1.1 100 Continue\r\n\r\n';

test.each([
  ['an unasked 100 Continue', [CONTINUE, OK]],
  ['the same in one packet', [CONTINUE + OK]],
  ['the same in pieces', ['HTTP/1.1 1', '00 Continue\r\n', '\r\nHTTP/1', OK.slice(6)]],
  [
    'several interim answers',
    [`HTTP/1.1 103 Early Hints\r\nlink: </a>\r\n\r\n${CONTINUE}`, 'HTTP/1.1 102 Processing\r\n\r\n', OK],
  ],
  ['17 KB of headers', [OK.replace('\r\n', `\r\nset-cookie: ${'x'.repeat(17_000)}\r\n`)]],
  [
    '500 headers',
    [OK.replace('\r\n', `\r\n${Array.from({ length: 500 }, (_, n) => `x-${n}: 1\r\n`).join('')}`)],
  ],
  ['HTTP/1.0', [OK.replace('1.1', '1.0')]],
  ['no reason phrase', [OK.replace(' OK', '')]],
])('a 200 with %s is a success, at the first request', async (_, pieces) => {
  const receiver = await answering(...pieces);
  expect(await send(receiver.url)).toMatchObject({ failure: null, responseCode: 200, responseBody: 'ok' });
  expect(receiver.requests).toHaveLength(1);
});

test('a 100 Continue is passed over on a kept-alive connection too, and before a failure', async () => {
  const sockets = new Set();
  const receiver = await Receiver.start((_request, response, ordinal) => {
    sockets.add(response.socket);
    response.writeContinue();
    return ordinal < 3 ? 204 : 500;
  });
  const codes = [];
  while (codes.length < 3) codes.push((await send(receiver.url)).responseCode);
  expect([codes, sockets.size]).toEqual([[204, 204, 500], 1]);
});

test.each([
  ['a malformed header', OK.replace('\r\n', '\r\nnot a name: 1\r\n')],
  ['two lengths', OK.replace('\r\n', '\r\ntransfer-encoding: chunked\r\n')],
  ['a megabyte of headers', OK.replace('\r\n', `\r\nx-large: ${'x'.repeat(1_000_000)}\r\n`)],
])('of an answer with %s the status counts, and the log says why there is no more', async (_, text) => {
  expect(await send((await answering(text)).url)).toMatchObject({
    failure: null,
    responseCode: 200,
    responseBody: expect.stringContaining('Only the status could be read'),
  });
});

test('an answer that is not HTTP is a failure', async () => {
  expect(await send((await answering('220 mail.example.com ESMTP ready\r\n')).url)).toMatchObject({
    failure: 'other',
    responseCode: null,
  });
});

const TEXT = 'Größe fehlt';

test.each([
  ['gzip', { 'content-encoding': 'gzip' }, zlib.gzipSync(TEXT), TEXT],
  ['deflate', { 'content-encoding': 'deflate' }, zlib.deflateSync(TEXT), TEXT],
  ['Brotli', { 'content-encoding': 'br' }, zlib.brotliCompressSync(TEXT), TEXT],
  ['Zstandard', { 'content-encoding': 'zstd' }, zlib.zstdCompressSync(TEXT), TEXT],
  ['gzip, 5 MB long', { 'content-encoding': 'gzip' }, zlib.gzipSync('x'.repeat(5_000_000)), 'x'.repeat(4096)],
  [
    'broken gzip',
    { 'content-encoding': 'gzip' },
    Buffer.from(TEXT),
    '(A body in gzip that could not be decompressed.)',
  ],
  ['Latin-1', { 'content-type': 'text/plain; charset=ISO-8859-1' }, Buffer.from(TEXT, 'latin1'), TEXT],
  ['UTF-16', { 'content-type': 'text/xml; charset="utf-16"' }, Buffer.from(TEXT, 'utf16le'), TEXT],
  ['an unknown character set', { 'content-type': 'text/plain; charset=x-own' }, Buffer.from(TEXT), TEXT],
  ['UTF-8, cut within a character', {}, Buffer.from(`x${'ö'.repeat(3000)}`), `x${'ö'.repeat(2047)}`],
])('a body in %s is logged as text', async (_, headers, body, responseBody) => {
  const receiver = await Receiver.start(
    (_request, response) => void response.writeHead(400, headers).end(body),
  );
  expect(await send(receiver.url)).toMatchObject({ responseCode: 400, responseBody });
});

test('Retry-After is kept behind any number of headers, and a header in UTF-8 can be read', async () => {
  const others = Array.from({ length: 50 }, (_, n) => `x-${n}: ${TEXT}\r\n`).join('');
  const receiver = await answering(
    `HTTP/1.1 429 Slow\r\n${others}retry-after: 7\r\ncontent-length: 0\r\n\r\n`,
  );
  expect((await send(receiver.url)).responseHeaders).toMatchObject({ 'x-0': TEXT, 'retry-after': '7' });
});

test('a server without TLS that speaks only HTTP/2 gets each request once, over one connection', async () => {
  const sessions = [];
  const server = http2.createServer((request, response) => {
    sessions.push(request.stream.session);
    request.resume().on('end', () => response.writeHead(202, { 'x-seen': 'yes' }).end('fine'));
  });
  const url = `http://127.0.0.1:${await listening(server)}/hook`;
  for (let count = 0; count < 3; count++)
    expect(await send(url)).toMatchObject({
      failure: null,
      responseCode: 202,
      responseHeaders: { 'x-seen': 'yes' },
      responseBody: 'fine',
    });
  expect([sessions.length, new Set(sessions).size]).toEqual([3, 1]);
});

describe('a receiver with two addresses', () => {
  /** A server whose thread sleeps and whose backlog is full drops handshakes, which the client repeats after a second. */
  async function slowToConnect() {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(
      `const { parentPort, workerData } = require('node:worker_threads');
       const server = require('node:http').createServer((request, response) => request.resume().on('end', () => response.end('slow')));
       server.listen({ host: '127.0.0.1', port: 0, backlog: 1 }, () => {
         parentPort.postMessage(server.address().port);
         Atomics.wait(workerData, 0, 0);
       });`,
      { eval: true, workerData: gate },
    );
    const [port] = await once(worker, 'message');
    const fillers = [connect(port, '127.0.0.1'), connect(port, '127.0.0.1')];
    await Promise.all(fillers.map((socket) => once(socket, 'connect')));
    const wake = () => Atomics.store(gate, 0, 1) && Atomics.notify(gate, 0);
    async function close() {
      wake();
      for (const socket of fillers) socket.destroy();
      await worker.terminate();
    }
    return { port, wake, [Symbol.asyncDispose]: close };
  }

  async function closedPortOn(host, wanted) {
    const server = createServer();
    const port = await listening(server, host, wanted);
    await once(server.close(), 'close');
    return port;
  }

  beforeAll(() => void (addresses = ['127.0.0.1', '127.0.0.2']));

  test('is reached at the first, whose handshake takes a second, though the other refuses', async () => {
    await using slow = await slowToConnect();
    await closedPortOn('127.0.0.2', slow.port);
    const attempt = send(`http://hook.test:${slow.port}/`);
    // Past the time after which the second address is tried.
    await sleep(600);
    slow.wake();
    expect(await attempt).toMatchObject({ failure: null, responseBody: 'slow' });
  });

  test('is reached at the second while the first is silent', async () => {
    await using silent = await slowToConnect();
    await listening(
      createServer((socket) => socket.once('data', () => socket.end(OK))),
      '127.0.0.2',
      silent.port,
    );
    expect(await send(`http://hook.test:${silent.port}/`)).toMatchObject({
      failure: null,
      responseBody: 'ok',
    });
  });

  test('that both refuse has both in the log', async () => {
    const port = await closedPortOn('127.0.0.2', await closedPortOn('127.0.0.1'));
    expect(await send(`http://hook.test:${port}/`)).toMatchObject({
      failure: 'connection_refused',
      errorMessage: expect.stringMatching(/127\.0\.0\.1.*127\.0\.0\.2/),
    });
  });
});
