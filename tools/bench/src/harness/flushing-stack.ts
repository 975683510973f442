import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, OwnStack, Tenant } from '@countersign/testing';

/** A local stack whose NATS flushes each message before it acknowledges it, as it does in Compose and Kubernetes. */
export async function flushingStack(): Promise<OwnStack> {
  await using onFailure = new AsyncDisposableStack();
  const stack = onFailure.use(await OwnStack.start());
  const file = join(stack.dataDir, 'nats', 'server.conf');
  const configuration = JSON.parse(readFileSync(file, 'utf8'));
  assert(configuration.jetstream.sync_interval, `${file} should say how often NATS flushes.`);
  configuration.jetstream.sync_interval = 'always';
  writeFileSync(file, JSON.stringify(configuration));
  await stack.kill('nats');
  await eventually(async () => {
    const { api } = await Tenant.create(stack);
    await Promise.all([api.ok('GET', '/decisions'), api.ok('GET', '/v1/webhooks')]);
  });
  onFailure.move();
  return stack;
}
