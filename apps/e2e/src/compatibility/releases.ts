import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const RELEASES = 'apps/e2e/src/compatibility/releases';

/** The frozen files of one version. */
export class Release {
  constructor(readonly version: string) {}

  pathOf(name: string): string {
    return join(RELEASES, this.version, name);
  }

  read(name: string): string {
    return readFileSync(this.pathOf(name), 'utf8');
  }

  write(name: string, content: string | Uint8Array): void {
    const path = this.pathOf(name);
    if (existsSync(path)) throw new Error(`${path} is frozen; raise the version in package.json first.`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }

  toString(): string {
    return this.version;
  }
}

export const releases = (): Release[] =>
  globSync(`${RELEASES}/*`)
    .sort()
    .map((folder) => new Release(basename(folder)));

/** The version that `npm run fixture` is freezing. Undefined in an ordinary run of the tests. */
export function releaseToFreeze(): Release | undefined {
  const version = process.env.COUNTERSIGN_TEST_FIXTURE;
  return version ? new Release(version) : undefined;
}
