import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, OwnStack, type Stack, Tenant } from '@countersign/testing';

/** Makes a local stack's NATS flush each message before it acknowledges it, as it does in Compose and Kubernetes. */
export async function flushing<Started extends Stack & AsyncDisposable>(stack: Started): Promise<Started> {
  await using onFailure = new AsyncDisposableStack();
  onFailure.use(stack);
  const file = join(stack.dataDir, 'nats', 'server.conf');
  const configuration = JSON.parse(readFileSync(file, 'utf8'));
  assert(configuration.jetstream.sync_interval, `${file} should say how often NATS flushes.`);
  configuration.jetstream.sync_interval = 'always';
  writeFileSync(file, JSON.stringify(configuration));
  const pid = stack.local.pids.nats as number;
  process.kill(pid, 'SIGKILL');
  await eventually(async () => {
    assert.notEqual(stack.local.pids.nats, pid, 'The supervisor should start NATS again.');
    const { api } = await Tenant.create(stack);
    await Promise.all([api.ok('GET', '/decisions'), api.ok('GET', '/v1/webhooks')]);
  });
  onFailure.move();
  return stack;
}

export const flushingStack = async (settings?: NodeJS.ProcessEnv): Promise<OwnStack> =>
  flushing(await OwnStack.start(settings));
