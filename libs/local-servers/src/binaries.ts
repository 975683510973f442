import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { StartupError } from '@countersign/service';

/** The folder of this platform's package of binaries. `variable` is the setting that makes it unnecessary. */
export function binaryPackage(prefix: string, variable: string): string {
  const name = `${prefix}${process.platform}-${process.arch}`;
  const places = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const found = places
    .map((place) => join(place, name))
    .find((folder) => existsSync(join(folder, 'package.json')));
  if (!found)
    throw new StartupError(
      `The package ${name} is not installed; install it, or set ${variable} to a server of your own.`,
    );
  return found;
}
