// node scripts/bundle.mjs [projects]: bundles each into dist/<project>, with the workspace's libraries and no package.
// Nx's build tasks call it. An image and an install from git, which have no cache to use, call it directly.
import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';
import { buildConsole } from './build-console.mjs';
import { buildDocumentation } from './build-documentation.mjs';
import { checkNames, PRODUCT, PROGRAMS } from './bundles.mjs';

const FOR_BROWSERS = { console: buildConsole, documentation: buildDocumentation };

async function buildPrograms(name) {
  for (const [program, entry] of Object.entries(PROGRAMS[name])) {
    await build({
      cwd: join(import.meta.dirname, '..'),
      input: { [program]: entry },
      platform: 'node',
      tsconfig: 'tsconfig.base.json',
      external: (id) =>
        !isAbsolute(id) && !/^(\.|\0|@countersign\/|@oxc-project\/|apps\/|libs\/|tools\/)/.test(id),
      // The command line shares libraries with the services, but would only lose time by loading their framework.
      treeshake: name !== 'cli' || {
        moduleSideEffects: [{ test: /^(@nestjs\/|rxjs$)/, sideEffects: false }],
      },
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
}

for (const name of process.argv.length > 2 ? checkNames(process.argv.slice(2)) : PRODUCT)
  await (FOR_BROWSERS[name] ?? buildPrograms)(name);
