import { resealSecrets, SERVICES } from '@countersign/contracts';
import { SETTINGS, StartupError } from '@countersign/service';
import { Command } from 'commander';
import { dataDirOf } from '../settings/folders';
import { type Installation, installationFile, newSecret } from '../stack/installation';
import { withStack } from '../stack/with-stack';
import { asOperator, runningStack } from './target';

function reseal(): Promise<void> {
  return asOperator(async (services) => {
    for (const service of SERVICES)
      console.log(`${service}: sealed ${await services.ask(resealSecrets(service), {})} values anew`);
  });
}

/** Both keys are on disk until every value has moved, so a rotation that is cut short can be run again. */
async function rotateLocally(dataDir: string, installation: Installation): Promise<void> {
  if (installation.keyIsGiven || SETTINGS.encryptionKey.readIfSet()) {
    throw new StartupError(
      'This stack gets its key from COUNTERSIGN_ENCRYPTION_KEY. Start it with the new key there and the old one in COUNTERSIGN_SECONDARY_ENCRYPTION_KEY, and run this again.',
    );
  }
  const file = installationFile(dataDir);
  if (!installation.previousEncryptionKey)
    file.write({
      ...installation,
      encryptionKey: newSecret(),
      previousEncryptionKey: installation.encryptionKey,
    });

  const isDone = await withStack(
    { ...process.env, COUNTERSIGN_PORT: '0', COUNTERSIGN_MONITOR_PORT: '' },
    reseal,
  );
  if (!isDone) throw new StartupError('The rotation was interrupted; run it again.');
  file.write({ ...(file.read() as Installation), previousEncryptionKey: undefined });
  console.log(`The new key is in ${file.path}. Earlier backups still need the old one.`);
}

export const rotateKey = new Command('rotate-key')
  .description('move stored secrets to a new encryption key; for a stopped local stack, make that key too')
  .action(async () => {
    const dataDir = dataDirOf(process.env);
    const isStopped = !SETTINGS.natsUrl.readIfSet() && !runningStack(process.env);
    const installation = isStopped && installationFile(dataDir).read();
    if (installation) return rotateLocally(dataDir, installation);
    await reseal();
    console.log('Nothing needs COUNTERSIGN_SECONDARY_ENCRYPTION_KEY any more, except earlier backups.');
  });
