// An install from git with scripts disabled has the sources and no dist/, so the first command builds it.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CONSOLE_PACKAGES } from './build-console.mjs';
import { DOCUMENTATION_PACKAGES } from './build-documentation.mjs';
import { installInto, manifest, root } from './prepare.mjs';

/** The packages that scripts/bundle.mjs needs. */
const BUILD_PACKAGES = [...new Set(['rolldown', ...CONSOLE_PACKAGES, ...DOCUMENTATION_PACKAGES])];
const SOURCES = ['apps', 'libs', 'scripts', 'tsconfig.base.json'];

export function buildIfMissing(node) {
  if (existsSync(join(root, 'dist', 'cli', 'main.js'))) return;
  console.error('Building Countersign, once…');
  // Bundlers apply no tsconfig to files under node_modules, so the build runs elsewhere.
  const scratch = mkdtempSync(join(tmpdir(), 'countersign-build-'));
  try {
    installInto(
      scratch,
      BUILD_PACKAGES.map(
        (name) => `${name}@${manifest.devDependencies[name] ?? manifest.dependencies[name]}`,
      ),
    );
    for (const source of SOURCES) cpSync(join(root, source), join(scratch, source), { recursive: true });
    const { status } = spawnSync(node, [join(scratch, 'scripts', 'bundle.mjs')], { stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error('The build failed; its output is above.');

    const built = join(root, `dist.${process.pid}`);
    cpSync(join(scratch, 'dist'), built, { recursive: true });
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    renameSync(built, join(root, 'dist'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
