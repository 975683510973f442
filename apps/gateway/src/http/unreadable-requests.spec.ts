import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { refuseUnreadable } from './unreadable-requests';

// The gateway's own timeouts are minutes long.
const server = createServer({ requestTimeout: 200, connectionsCheckingInterval: 50 }, (request) =>
  request.resume(),
);
server.on('clientError', refuseUnreadable);

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => server.close());

test.each([
  ['stops half-way', 'POST / HTTP/1.1\r\nhost: a\r\ncontent-length: 9\r\n\r\nhalf', 408, 'REQUEST_TIMEOUT'],
  ['is not HTTP', 'HELLO there\r\n\r\n', 400, 'MALFORMED_REQUEST'],
])('a request that %s is answered with problem details', async (_name, request, status, code) => {
  const socket = connect(server.address().port, '127.0.0.1');
  socket.write(request);
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  expect(head).toContain(`HTTP/1.1 ${status} `);
  expect(JSON.parse(body)).toMatchObject({ status, code });
});
