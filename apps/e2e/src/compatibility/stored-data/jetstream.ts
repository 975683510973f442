import { globSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Broker } from '@countersign/messaging';
import type { Stack } from '@countersign/testing';
import { jetstreamManager } from '@nats-io/jetstream';
import { unzipSync, zipSync } from 'fflate';

export interface Backlog {
  stream: string;
  messages: number;
  /** Messages that a consumer was given, and has not acknowledged. */
  unacknowledged: number;
  /** Whether a consumer is waiting for more. */
  isPulled: boolean;
}

const storageOf = (dataDir: string): string => join(dataDir, 'nats', 'jetstream');

export async function backlogsOf({ dataDir, local }: Stack): Promise<Backlog[]> {
  const { natsPasswords } = JSON.parse(readFileSync(join(dataDir, 'installation.json'), 'utf8'));
  const url = `nats://dispatcher:${natsPasswords.dispatcher}@${new URL(local.nats.url).host}`;
  const broker = await Broker.connect(url, 'dispatcher');
  try {
    const { streams, consumers } = await jetstreamManager(broker.connection, { checkAPI: false });
    const backlogs: Backlog[] = [];
    for await (const { config, state } of streams.list()) {
      const readers = await consumers.list(config.name).next();
      const unacknowledged = readers.reduce((sum, { num_ack_pending }) => sum + num_ack_pending, 0);
      const isPulled = readers.some(({ num_waiting }) => num_waiting > 0);
      backlogs.push({ stream: config.name, messages: state.messages, unacknowledged, isPulled });
    }
    return backlogs;
  } finally {
    await broker.close();
  }
}

/** The server's own files, which hold its streams and its consumers' positions. It must have stopped. */
export function packStorage(dataDir: string): Uint8Array {
  const cwd = storageOf(dataDir);
  const files = globSync('**/*', { cwd }).filter((file) => statSync(join(cwd, file)).isFile());
  return zipSync(Object.fromEntries(files.map((file) => [file, readFileSync(join(cwd, file))])));
}

export function unpackStorage(archive: string, dataDir: string): void {
  for (const [file, bytes] of Object.entries(unzipSync(readFileSync(archive)))) {
    const path = join(storageOf(dataDir), file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }
}
