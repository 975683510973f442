import { randomBytes } from 'node:crypto';
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICES, type ServiceName } from '@countersign/contracts';
import { type LocalFile, NATS_USERS, type NatsUser, PrivateFile } from '@countersign/local-servers';
import { StartupError } from '@countersign/service';

export type FirstOwner = Pick<LocalFile, 'apiKey' | 'userId' | 'organization' | 'library'>;

/** What a local stack keeps from one start to the next. */
export interface Installation {
  encryptionKey: string;
  /** Only while a rotation is under way. */
  previousEncryptionKey?: string;
  /** Whether the last start had COUNTERSIGN_ENCRYPTION_KEY, which takes the place of `encryptionKey`. */
  keyIsGiven?: boolean;
  /** The Idempotency-Key under which the first organization is made, in case that start is cut short. */
  foundingKey: string;
  databasePasswords: Record<ServiceName | 'superuser', string>;
  natsPasswords: Record<NatsUser, string>;
  ports: { postgres?: number; nats?: number };
  owner?: FirstOwner;
}

export const newSecret = (): string => randomBytes(24).toString('hex');
const secretsFor = <Key extends string>(keys: readonly Key[]): Record<Key, string> =>
  Object.fromEntries(keys.map((key) => [key, newSecret()])) as Record<Key, string>;

export function prepareDataDir(dataDir: string): void {
  try {
    mkdirSync(join(dataDir, 'logs'), { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (error) {
    throw new StartupError(
      `${dataDir} cannot be used (${(error as NodeJS.ErrnoException).code}); set COUNTERSIGN_DATA_DIR to a folder you can write to.`,
    );
  }
}

export const installationFile = (dataDir: string): PrivateFile<Installation> =>
  new PrivateFile(dataDir, 'installation.json');

export function newInstallation(): Installation {
  return {
    ...secretsFor(['encryptionKey', 'foundingKey']),
    databasePasswords: secretsFor([...SERVICES, 'superuser']),
    natsPasswords: secretsFor(NATS_USERS),
    ports: {},
  };
}
