#!/usr/bin/env node
// The installed command. It may be started on Node 20, and with no install script having run.
import { join } from 'node:path';
import { buildIfMissing } from '../scripts/build-if-missing.mjs';
import { installEmbeddedServers, root, runOn, runtime } from '../scripts/prepare.mjs';

const args = process.argv.slice(2);
/** The commands that may start servers, each with the settings that could name others instead. */
const STARTS_SERVERS = new Map([
  ['demo', {}],
  ['start', process.env],
]);

try {
  const node = runtime();
  buildIfMissing(node);
  if (STARTS_SERVERS.has(args[0])) installEmbeddedServers(STARTS_SERVERS.get(args[0]));
  process.exitCode = await runOn(node, [join(root, 'dist', 'cli', 'main.js'), ...args]);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
