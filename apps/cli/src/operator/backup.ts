import { once } from 'node:events';
import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { SETTINGS, StartupError } from '@countersign/service';
import { Command } from 'commander';
import { dataDirOf, userPath } from '../settings/folders';
import { installationFile } from '../stack/installation';
import type { Manifest } from './archive/format';
import { writeArchive } from './archive/write-archive';
import { runningStack, withLocalDatabase } from './target';

function writeTo(output: Writable, withKey: boolean): Promise<Manifest> {
  const deployment = SETTINGS.databaseUrl.readIfSet();
  if (deployment) return writeArchive(deployment, output, undefined);

  const dataDir = dataDirOf(process.env);
  const installation = installationFile(dataDir).read();
  if (!installation)
    throw new StartupError(
      `${dataDir} holds no stack; set COUNTERSIGN_DATA_DIR, or DATABASE_URL for a deployment.`,
    );
  if (installation.previousEncryptionKey)
    throw new StartupError(
      'A rotation of the key was cut short; finish it with "countersign rotate-key" first.',
    );
  const encryptionKey = installation.keyIsGiven ? undefined : installation.encryptionKey;
  const local = withKey ? { encryptionKey, owner: installation.owner } : undefined;
  const write = (databaseUrl: string): Promise<Manifest> => writeArchive(databaseUrl, output, local);
  const running = runningStack(process.env);
  return running ? write(running.databaseUrl) : withLocalDatabase(write);
}

/** Under its own name a backup is always whole. */
async function writeFile(path: string, withKey: boolean): Promise<Manifest> {
  if (existsSync(path)) throw new StartupError(`${path} exists; choose another name.`);
  const partial = `${path}.${process.pid}.partial`;
  const output = createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true });
  await once(output, 'open').catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartupError(`${path} cannot be written (${code}).`);
  });
  try {
    const manifest = await writeTo(output, withKey);
    renameSync(partial, path);
    return manifest;
  } finally {
    rmSync(partial, { force: true });
  }
}

export const backup = new Command('backup')
  .description('write all data to one file, whether the services run or not')
  .argument('<file>', 'a new file, or - for standard output')
  .option('--no-keys', 'leave out a local stack’s encryption key and first API key')
  .action(async (file: string, { keys }: { keys: boolean }) => {
    const { takenAt, local } = await (file === '-'
      ? writeTo(process.stdout, keys)
      : writeFile(userPath(file), keys));
    const advice = local?.encryptionKey
      ? 'It holds the encryption key, so keep it private.'
      : 'It does not hold the encryption key, and is of no use without it.';
    console.error(`Wrote the data as of ${takenAt}. ${advice}`);
  });
