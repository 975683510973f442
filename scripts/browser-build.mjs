// What the builds for browsers share.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Has `build` fill the folder `built`, and compresses the result. */
export async function buildForBrowsers(built, build) {
  // Vite would bundle React's development build if the caller's NODE_ENV said so.
  process.env.NODE_ENV = 'production';
  await build(await import('vite'));
  for (const name of readdirSync(built, { recursive: true }).filter((each) => /\.(js|css)$/.test(each)))
    writeFileSync(join(built, `${name}.gz`), gzipSync(readFileSync(join(built, name))));
}
