import { log } from './log';
import { checkSettings, SETTINGS, StartupError } from './settings';

const SHUTDOWN_DEADLINE_MS = 25_000;
/** EX_CONFIG: starting again will not help. */
export const EXIT_MISCONFIGURED = 78;

export interface Running {
  close(): Promise<void>;
}

/** Starts a service, tells a supervisor when it is ready, and drains it on a signal or the supervisor's death. */
export async function runProcess(name: string, start: () => Promise<Running>): Promise<void> {
  let running: Running | undefined;
  let stopping = false;

  async function stop(): Promise<void> {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(1), SHUTDOWN_DEADLINE_MS).unref();
    await running?.close();
    log.info('stopped');
    process.exit(0);
  }
  for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => void stop());

  try {
    checkSettings();
    log.level = SETTINGS.logLevel.read();
    log.setBindings({ service: name });
    running = await start();
  } catch (err) {
    if (err instanceof StartupError) console.error(err.message);
    else log.fatal({ err }, 'could not start');
    process.exit(err instanceof StartupError ? EXIT_MISCONFIGURED : 1);
  }
  log.info('ready');
  process.send?.('ready');
}
