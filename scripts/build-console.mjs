// Bundles the console into dist/console, unless that was built from these same inputs.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

/** The development dependencies that this build needs. */
export const CONSOLE_PACKAGES = [
  '@fontsource-variable/inter',
  '@mantine/core',
  '@mantine/hooks',
  '@mantine/notifications',
  '@tanstack/react-query',
  'd3-force',
  'lucide-react',
  'react',
  'react-dom',
  'react-router',
  'vite',
];

const root = fileURLToPath(new URL('..', import.meta.url));
const source = join(root, 'apps', 'console');
const built = join(root, 'dist', 'console');
const stamp = join(built, '.inputs');

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

/** The console takes only types from the libraries, so they are no input. */
function digestOfInputs() {
  const shared = ['package-lock.json', 'tsconfig.base.json', 'scripts/build-console.mjs'];
  const hash = createHash('sha256');
  for (const file of [...filesIn(source), ...shared.map((name) => join(root, name)).filter(existsSync)])
    hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

export async function buildConsole() {
  const digest = digestOfInputs();
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  const { build } = await import('vite');
  // Vite would bundle React's development build if the caller's NODE_ENV said so.
  process.env.NODE_ENV = 'production';
  await build({ root: source, configLoader: 'native' });
  for (const file of filesIn(built).filter((name) => /\.(js|css)$/.test(name)))
    writeFileSync(`${file}.gz`, gzipSync(readFileSync(file)));
  writeFileSync(stamp, digest);
}
