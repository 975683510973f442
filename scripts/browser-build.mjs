// What the builds for browsers share. They are slow, so each runs only when its inputs have changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

export const root = fileURLToPath(new URL('..', import.meta.url));

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

function digestOf(source, script) {
  const shared = ['package-lock.json', 'tsconfig.base.json', 'scripts/browser-build.mjs'];
  const files = [...filesIn(source), script, ...shared.map((name) => join(root, name)).filter(existsSync)];
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/** Has `build` fill the folder `built` from the folder `source`, and compresses the result. */
export async function buildIfChanged({ source, script, built }, build) {
  const [stamp, digest] = [join(built, '.inputs'), digestOf(source, fileURLToPath(script))];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  // Vite would bundle React's development build if the caller's NODE_ENV said so.
  process.env.NODE_ENV = 'production';
  await build(await import('vite'));
  for (const file of filesIn(built).filter((name) => /\.(js|css)$/.test(name)))
    writeFileSync(`${file}.gz`, gzipSync(readFileSync(file)));
  writeFileSync(stamp, digest);
}
