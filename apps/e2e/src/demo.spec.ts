import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { CLI } from '@countersign/testing';

test('the demo gets the right events', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, 'demo']);
  expect(stdout).toContain('answered 500');
  expect(stdout).toContain('✓ change_orders.resolution');
  expect(stdout).toMatch(/is part of .* Power supply, which is named by the decision\.\n *MARK_REQUIRED/);
  expect(stdout).toMatch(
    /in Production\n.*ECO-001.*approved by Demo reviewer\n.*twice.*\n.*deviates, because/,
  );
  expect(stdout).toMatch(
    /approved: 2 × .* 25 V.*working copy: 2 × [^\n]* 16 V.*✓ components\.released.*fetched release 1\.B: 2 × [^\n]* 25 V/s,
  );
}, 180_000);
