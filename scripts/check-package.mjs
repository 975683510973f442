// Installs the package the ways that users do, each in an empty folder, and runs it on the machine's own Node.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { root } from './prepare.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'countersign-package-'));
// npm puts the workspace's Node 24 first on the path, and its own settings in the environment.
const PATH = process.env.PATH.split(':').filter((dir) => !dir.includes('node_modules'));
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(COUNTERSIGN_|INIT_CWD|DATABASE_URL|NATS_URL)/.test(name),
);
const env = { ...Object.fromEntries(inherited), PATH: PATH.join(':') };
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const tarball = () =>
  join(
    scratch,
    run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
  );
const gitUrl = () => `git+${pathToFileURL(root)}#${run(root, 'git', 'rev-parse', 'HEAD').trim()}`;
const WAYS = {
  tarball: () => [tarball(), '--ignore-scripts'],
  git: () => [gitUrl()],
  'git-without-scripts': () => [gitUrl(), '--ignore-scripts'],
};

async function checkStart(cwd, command) {
  const dataDir = join(cwd, 'data');
  const stack = spawn(command, ['start'], {
    cwd,
    env: { ...env, COUNTERSIGN_PORT: '0', COUNTERSIGN_DATA_DIR: dataDir },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const exited = once(stack, 'exit');
  try {
    while (!existsSync(join(dataDir, 'local.json'))) {
      assert.equal(stack.exitCode, null, 'countersign start ended before it was ready');
      await sleep(100);
    }
    const { url, apiKey } = JSON.parse(readFileSync(join(dataDir, 'local.json'), 'utf8'));
    assert.equal((await fetch(`${url}/decisions`, { headers: { 'x-api-key': apiKey } })).status, 200);
    for (const path of ['/docs', '/docs/assets/graphql.js', '/docs/openapi.json'])
      assert.equal((await fetch(url + path, { method: 'HEAD' })).status, 200, path);
  } finally {
    stack.kill('SIGINT');
    await exited;
  }
  assert.equal(stack.exitCode, 0);
}

try {
  for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
    const cwd = join(scratch, way);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    run(cwd, 'npm', 'install', '--no-audit', '--loglevel=error', ...WAYS[way]());
    const command = join(cwd, 'node_modules', '.bin', 'countersign');
    await checkStart(cwd, command);
    assert.match(run(cwd, command, 'demo'), /Every expected event came/);
    console.log(`${way}: start and demo work on Node ${run(cwd, 'node', '--version').trim()}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
