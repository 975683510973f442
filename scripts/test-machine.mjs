// Prints a digest of what tests take from the machine, so that Nx runs them again when any of it changes.
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const SETTINGS =
  /^(COUNTERSIGN_|DATABASE_URL$|NATS_|PG|OTEL_|DOCKER_|TESTCONTAINERS_|NODE_|CI$|TZ$|LANG$|LC_)|_PROXY$/i;
const PROGRAMS = ['postgres', 'nats-server', 'chromium', 'chromium-browser', 'google-chrome'];

const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/lib/postgresql/18/bin'];
const programs = folders
  .flatMap((folder) => PROGRAMS.map((name) => join(folder, name)))
  .concat(process.env.COUNTERSIGN_TEST_CHROMIUM ?? [], '/var/run/docker.sock')
  .filter(existsSync)
  .map((path) => [path, statSync(path).mtimeMs]);
const settings = Object.entries(process.env).filter(([name]) => SETTINGS.test(name));

console.log(
  createHash('sha256')
    .update(JSON.stringify([programs, settings.sort()]))
    .digest('hex'),
);
