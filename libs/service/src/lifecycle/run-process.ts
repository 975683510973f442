import { log } from '../log';
import { checkSettings, SETTINGS, StartupError } from '../settings';
import { enterPhase } from '../telemetry/health';
import { startMonitor } from '../telemetry/monitor';
import { startTracing, type Tracing } from '../telemetry/traces';

const SHUTDOWN_DEADLINE_MS = 25_000;
/** EX_CONFIG: starting again will not help. */
export const EXIT_MISCONFIGURED = 78;

export interface Running {
  close(): Promise<void>;
}

/** Checks the settings, names the log and runs `work`. A failure ends the process. */
export async function runTask(name: string, work: () => Promise<void>): Promise<void> {
  try {
    checkSettings();
    log.level = SETTINGS.logLevel.read();
    log.setBindings({ service: name });
    await work();
  } catch (err) {
    if (!(err instanceof StartupError)) {
      log.fatal({ err }, 'could not start');
      process.exit(1);
    }
    // A supervisor quotes the last line, so what was logged before must be written before.
    log.flush();
    console.error(err.message);
    process.exit(EXIT_MISCONFIGURED);
  }
}

/** Starts a service, tells a supervisor when it is ready, and drains it on a signal or the supervisor's death. */
export async function runProcess(name: string, start: () => Promise<Running>): Promise<void> {
  let running: Running | undefined;
  let tracing: Tracing | undefined;
  let stopping = false;

  async function stop(): Promise<void> {
    if (stopping) return;
    stopping = true;
    enterPhase('stopping');
    setTimeout(() => {
      log.error('gave up waiting for work under way');
      process.exit(1);
    }, SHUTDOWN_DEADLINE_MS).unref();
    await running?.close();
    await tracing?.flush().catch((err: unknown) => log.warn({ err }, 'could not export the last spans'));
    log.info('stopped');
    process.exit(0);
  }
  for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => void stop());

  await runTask(name, async () => {
    const monitorPort = SETTINGS.monitorPort.readIfSet();
    if (monitorPort !== undefined) await startMonitor(monitorPort, SETTINGS.host.read());
    if (SETTINGS.otlpEndpoint.readIfSet()) tracing = await startTracing(name);
    running = await start();
  });
  if (stopping) return;
  enterPhase('ready');
  log.info('ready');
  process.send?.('ready');
}
