// Receives webhooks of any format on loopback, verifies them, and prints each one once.
//
//   WEBHOOK_SECRET=whsec_... [PORT=3000] node examples/receiver.mjs
import { createHmac, timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const TOLERANCE_SECONDS = 300;

const { WEBHOOK_SECRET: secret, PORT: port = '3000' } = process.env;
if (!secret) {
  console.error('Set WEBHOOK_SECRET to the webhook’s signing secret.');
  process.exit(2);
}
const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : secret;

function isGenuine(headers, body) {
  const { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures = '' } = headers;
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS)) return false;
  const digest = createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64');
  const expected = Buffer.from(`v1,${digest}`);
  // There are two signatures while a secret is being rotated.
  return signatures
    .split(' ')
    .map((signature) => Buffer.from(signature))
    .some((given) => given.length === expected.length && timingSafeEqual(given, expected));
}

// Delivery is at least once. A real receiver keeps these ids in its database, and commits each with its effect.
const seen = new Set();

const server = createServer(async (request, response) => {
  const body = await buffer(request).catch(() => undefined);
  if (!body || !isGenuine(request.headers, body)) return response.writeHead(401).end();
  const id = request.headers['webhook-id'];
  if (!seen.has(id)) console.log(body.toString());
  seen.add(id);
  response.writeHead(204).end();
});
server.listen(Number(port), '127.0.0.1', () =>
  console.log(`Listening on http://127.0.0.1:${server.address().port}/`),
);
