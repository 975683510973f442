import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { CLI } from '@countersign/testing';

test('the demo gets the right events', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, 'demo']);
  expect(stdout).toContain('answered 500');
  expect(stdout).toContain('✓ change_orders.resolution');
}, 180_000);
