import { once } from 'node:events';
import { createServer } from 'node:net';
import { Broker } from './broker';

/** Speaks just enough of NATS to answer each client's greeting with the next of these lines. */
async function serverAnswering(...answers) {
  const server = createServer((socket) => {
    socket.write('INFO {"version":"2.14.0","auth_required":true,"max_payload":1048576}\r\n');
    socket.once('data', () => {
      socket.write(`${answers.shift()}\r\n`);
      socket.on('data', () => socket.write('PONG\r\n'));
    });
    socket.on('error', () => undefined);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `nats://user:password@127.0.0.1:${server.address().port}`;
}

test('a client that was too slow to authenticate tries again', async () => {
  const broker = await Broker.connect(await serverAnswering("-ERR 'Authentication Timeout'", 'PONG'), 'test');
  expect(broker.connection.isClosed()).toBe(false);
  await broker.close();
});

test('wrong credentials are refused at once, and by name', async () => {
  const url = await serverAnswering("-ERR 'Authorization Violation'", 'PONG');
  await expect(Broker.connect(url, 'test')).rejects.toThrow('refused the credentials in NATS_URL');
});
