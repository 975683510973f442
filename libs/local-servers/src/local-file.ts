import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ServiceName } from '@countersign/contracts';
import { StartupError } from '@countersign/service';

export type ProcessName = ServiceName | 'gateway' | 'nats' | 'postgres';

/** `local.json`: how to reach a running local stack. It exists only while the stack is up. */
export interface LocalFile {
  url: string;
  apiKey: string;
  userId: string;
  organization: { id: string; slug: string };
  library: { id: string; slug: string };
  nats: { url: string; user: string; password: string };
  pids: Partial<Record<ProcessName, number>>;
}

/** `operator.json`: the connections that the operator's commands use. */
export interface OperatorFile {
  natsUrl: string;
  databaseUrl: string;
  /** Where each service has its probes and metrics, if COUNTERSIGN_MONITOR_PORT is set. */
  monitors?: Partial<Record<ProcessName, string>>;
}

/** A JSON file that only its owner reads, and that is never seen half written. */
export class PrivateFile<T> {
  readonly path: string;

  constructor(dir: string, name: string) {
    this.path = join(dir, name);
  }

  read(): T | undefined {
    try {
      return JSON.parse(readFileSync(this.path, 'utf8')) as T;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw new StartupError(`${this.path} cannot be read: ${(error as Error).message}`);
    }
  }

  write(value: T): void {
    writeFileSync(`${this.path}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(`${this.path}.new`, this.path);
  }
}

export const localFile = (dataDir: string): PrivateFile<LocalFile> => new PrivateFile(dataDir, 'local.json');
export const operatorFile = (dataDir: string): PrivateFile<OperatorFile> =>
  new PrivateFile(dataDir, 'operator.json');
