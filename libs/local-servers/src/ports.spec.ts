import { once } from 'node:events';
import { createServer } from 'node:net';
import { freePort } from './ports';

/** Where Linux begins the range from which it serves port 0 and outgoing connections. Other systems begin higher. */
const FIRST_EPHEMERAL = 32_768;

/** A copy of the module that shares no memory with this one, as in another process. */
async function anotherPicker() {
  let picker;
  await import.meta.jest.isolateModulesAsync(async () => void (picker = await import('./ports')));
  return picker.freePort;
}

test('the system cannot hand a picked port to someone else before its server starts', async () => {
  const ports = await Promise.all(Array.from({ length: 20 }, () => freePort()));
  expect(Math.max(...ports)).toBeLessThan(FIRST_EPHEMERAL);
});

test('no port is picked twice, although nothing listens on it yet', async () => {
  const pickers = [freePort, await anotherPicker()];
  const ports = await Promise.all(pickers.flatMap((pick) => Array.from({ length: 250 }, () => pick())));
  expect(new Set(ports).size).toBe(500);
});

test('a preferred port is kept by the process that picked it, and refused to another', async () => {
  const preferred = await freePort();
  expect(await freePort({ preferred })).toBe(preferred);
  expect(await (await anotherPicker())({ preferred })).not.toBe(preferred);
});

test('a preferred port is given up when something listens on it', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const preferred = server.address().port;
  expect(await freePort({ preferred }).finally(() => server.close())).not.toBe(preferred);
});
