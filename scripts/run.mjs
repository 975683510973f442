// The npm scripts. Each installs what it needs, then runs on the project's own Node.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { installDependencies, installEmbeddedServers, root, runtime } from './prepare.mjs';

const [name, ...args] = process.argv.slice(2);
const tool = (command, ...rest) => [join(root, 'node_modules', '.bin', command), ...rest];
const build = [join(root, 'scripts', 'build.mjs')];
const cli = (command) => [join(root, 'dist', 'cli', 'main.js'), command, ...args];
const paths = args.length > 0 ? args : ['.'];

const tasks = {
  start: { servers: process.env, steps: [build, cli('start')] },
  demo: { servers: {}, steps: [build, cli('demo')] },
  test: {
    servers: {},
    steps: [
      build,
      ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning', ...tool('jest', ...args)],
    ],
  },
  build: { steps: [[...build, ...args]] },
  // The boundary rule reads Nx's project graph, and is silently off without one.
  lint: { steps: [tool('nx', 'show', 'projects', '--json'), tool('eslint', '--max-warnings=0', ...paths)] },
  typecheck: { steps: [tool('tsc', '-p', 'tsconfig.json')] },
  format: { steps: [tool('prettier', '--write', '--log-level=warn', ...paths)] },
  'format:check': { steps: [tool('prettier', '--check', ...paths)] },
};

async function run(node, step) {
  const PATH = [dirname(node), process.env.PATH].join(delimiter);
  const child = spawn(node, step, { stdio: 'inherit', env: { ...process.env, PATH, NX_DAEMON: 'false' } });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, 'exit');
  return code ?? 128 + constants.signals[signal];
}

try {
  const { servers, steps } = tasks[name];
  installDependencies();
  if (servers) installEmbeddedServers(servers);
  const node = runtime();
  for (const step of steps) {
    process.exitCode = await run(node, step);
    if (process.exitCode !== 0) break;
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
