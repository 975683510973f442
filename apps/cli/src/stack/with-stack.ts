import type { LocalFile } from '@countersign/local-servers';
import { LocalStack } from './local-stack';

export type Connection = Omit<LocalFile, 'pids'>;

/** Runs a stack until `work` is done or the user interrupts, then stops it. Says whether `work` was done. */
export async function withStack(
  env: NodeJS.ProcessEnv,
  work: (local: Connection, dataDir: string) => Promise<void>,
): Promise<boolean> {
  const stack = new LocalStack(env, console.error);
  const interrupted = new Promise<boolean>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
      process.on(signal, () => resolve(false));
  });
  try {
    return await Promise.race([
      interrupted,
      stack
        .start()
        .then((local) => work(local, stack.dataDir))
        .then(() => true),
    ]);
  } finally {
    await stack.stop();
    if (process.connected) process.disconnect?.();
  }
}
