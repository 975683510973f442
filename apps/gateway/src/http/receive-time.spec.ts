import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { jest } from '@jest/globals';
import { limitReceiveTime, renewReceiveTime } from './receive-time';

const server = createServer();
limitReceiveTime(server, 1000);

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] }));
afterEach(() => jest.useRealTimers());
afterAll(() => server.close());

async function halfSent() {
  const socket = connect(server.address().port, '127.0.0.1');
  socket.write('POST / HTTP/1.1\r\nhost: a\r\nconnection: close\r\ncontent-length: 8\r\n\r\nhalf');
  const [request, response] = await once(server, 'request');
  return { socket, request, response };
}

test('a body that stalls is refused when its time is up', async () => {
  const { socket } = await halfSent();
  jest.advanceTimersByTime(1000);
  expect(await text(socket)).toContain('REQUEST_TIMEOUT');
});

test('a body that makes progress may take longer, and so may the answer', async () => {
  const { socket, request, response } = await halfSent();
  jest.advanceTimersByTime(900);
  renewReceiveTime(request);
  jest.advanceTimersByTime(900);
  socket.write('more');
  const body = await text(request);
  jest.advanceTimersByTime(5000);
  response.end(body);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 200 .*halfmore$/s);
});
