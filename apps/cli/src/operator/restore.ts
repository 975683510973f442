import { createReadStream } from 'node:fs';
import { SETTINGS, StartupError } from '@countersign/service';
import { Command } from 'commander';
import { dataDirOf, userPath } from '../settings/folders';
import { type Installation, installationFile } from '../stack/installation';
import { ArchiveReader } from './archive/archive-reader';
import { loadArchive } from './archive/load-archive';
import { withLocalDatabase } from './target';

async function restoreLocally(archive: ArchiveReader): Promise<void> {
  const dataDir = dataDirOf(process.env);
  const file = installationFile(dataDir);
  if (file.read()?.owner)
    throw new StartupError(`${dataDir} already holds a stack; set COUNTERSIGN_DATA_DIR to a new folder.`);
  const { local } = archive.manifest;
  const encryptionKey = SETTINGS.encryptionKey.readIfSet() ?? local?.encryptionKey;
  if (!encryptionKey)
    throw new StartupError('The backup does not hold its key; set COUNTERSIGN_ENCRYPTION_KEY to it.');

  await withLocalDatabase(async (databaseUrl) => {
    await loadArchive(databaseUrl, archive);
    file.write({ ...(file.read() as Installation), encryptionKey, owner: local?.owner });
  });
}

export const restore = new Command('restore')
  .description('load a backup into a new data folder, or into the empty database at DATABASE_URL')
  .argument('<file>', 'a backup, or - for standard input')
  .action(async (file: string) => {
    const archive = await ArchiveReader.open(file === '-' ? process.stdin : createReadStream(userPath(file)));
    const deployment = SETTINGS.databaseUrl.readIfSet();
    await (deployment ? loadArchive(deployment, archive) : restoreLocally(archive));
    const next = deployment ? 'Start the services with its encryption key' : 'Run "countersign start"';
    console.log(`Restored the data as of ${archive.manifest.takenAt}. ${next}, then "countersign verify".`);
  });
