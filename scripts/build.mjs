// node scripts/build.mjs [projects]: has Nx build what has changed. It prints nothing unless the build fails.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, dirname } from 'node:path';
import { checkNames, PRODUCT } from './bundles.mjs';
import { NX, nxEnvironment } from './nx.mjs';
import { root } from './prepare.mjs';

const projects = process.argv.length > 2 ? checkNames(process.argv.slice(2)) : PRODUCT;
const PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);
const nx = spawn(
  process.execPath,
  [NX, 'run-many', '--targets=build', `--projects=${projects}`, '--output-style=static'],
  { cwd: root, env: nxEnvironment({ ...process.env, PATH }), stdio: ['ignore', 'pipe', 'pipe'] },
);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => nx.kill(signal));

const output = [];
for (const stream of [nx.stdout, nx.stderr]) stream.on('data', (chunk) => output.push(chunk));
const [code] = await once(nx, 'close');
if (code !== 0) {
  process.stderr.write(Buffer.concat(output));
  process.exitCode = code ?? 1;
}
