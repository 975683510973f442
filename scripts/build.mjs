// Bundles each app with the workspace's libraries into dist/<app>/main.js. Packages stay in node_modules.
import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';
import { buildConsole } from './build-console.mjs';
import { buildDocumentation } from './build-documentation.mjs';

const root = join(import.meta.dirname, '..');
const entries = {
  gateway: 'apps/gateway/src/main.ts',
  identity: 'apps/identity/src/main.ts',
  content: 'apps/content/src/main.ts',
  dispatcher: 'apps/dispatcher/src/main.ts',
  cli: 'apps/cli/src/main.ts',
  testing: 'libs/testing/src/stack.ts',
};
// Built only when asked for by name.
const extras = { bench: 'tools/bench/src/main.ts', faults: 'tools/faults/src/main.ts' };
// What runs on a thread or in a process of its own. Each is bundled apart, so that it loads only what it needs.
const offshoots = {
  content: [{ 'reader-thread': 'apps/content/src/imports/reader-thread.ts' }],
  bench: [
    { receiver: 'tools/bench/src/delivery/receiver.child.ts' },
    { 'baseline-worker': 'tools/bench/src/delivery/baselines/worker.child.ts' },
    { 'plain-route': 'tools/bench/src/plain-route.child.ts' },
  ],
};
const forBrowsers = { console: buildConsole, documentation: buildDocumentation };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys({ ...entries, ...forBrowsers });

const bundles = chosen
  .filter((name) => !forBrowsers[name])
  .flatMap((name) =>
    [{ main: entries[name] ?? extras[name] }, ...(offshoots[name] ?? [])].map((input) => ({ name, input })),
  );

for (const { name, input } of bundles) {
  await build({
    cwd: root,
    input,
    platform: 'node',
    tsconfig: 'tsconfig.base.json',
    external: (id) =>
      !isAbsolute(id) && !/^(\.|\0|@countersign\/|@oxc-project\/|apps\/|libs\/|tools\/)/.test(id),
    // The command line shares libraries with the services, but would only lose time by loading their framework.
    treeshake: name !== 'cli' || { moduleSideEffects: [{ test: /^(@nestjs\/|rxjs$)/, sideEffects: false }] },
    // Class names are public: they name GraphQL types and migrations.
    output: {
      dir: `dist/${name}`,
      format: 'esm',
      sourcemap: true,
      keepNames: true,
      chunkFileNames: '[name].js',
    },
  });
}
for (const name of chosen) await forBrowsers[name]?.();
