import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, copyFileSync, openSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { EXIT_MISCONFIGURED, StartupError } from '@countersign/service';

const READY_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 30_000;
const RESTART_DELAY_MS = { first: 100, longest: 5000 };
const MAX_LOG_BYTES = 50 * 1024 * 1024;
const TRIM_LOG_EVERY_MS = 60_000;

export interface ChildPlan {
  name: string;
  command: string;
  args: string[];
  options?: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
  logFile: string;
  stopSignal?: NodeJS.Signals;
  /** Without a probe, the child says "ready" over IPC. */
  isReady?(): Promise<boolean>;
}

/** A process that is started again whenever it dies, until it is stopped. */
export class Child {
  private process: ChildProcess | undefined;
  private stopping = false;
  onSpawn: (pid: number) => void = () => undefined;
  onDeath: (how: string) => void = () => undefined;

  constructor(readonly plan: ChildPlan) {}

  get pid(): number | undefined {
    return this.process?.pid;
  }

  /** Resolves once it is ready. Dying before that is an error, and brings no restart. */
  async start(): Promise<void> {
    const process = this.spawn();
    let saidReady = false;
    process.once('message', () => (saidReady = true));
    const deadline = Date.now() + READY_TIMEOUT_MS;
    while (!(this.plan.isReady ? await this.plan.isReady() : saidReady)) {
      if (hasEnded(process) || Date.now() > deadline) throw this.failure(process);
      await sleep(25);
    }
    const trimming = setInterval(() => trim(this.plan.logFile), TRIM_LOG_EVERY_MS).unref();
    void this.keepAlive(process).finally(() => clearInterval(trimming));
  }

  async stop(): Promise<void> {
    this.stopping = true;
    const { process } = this;
    if (!process || hasEnded(process)) return;
    process.kill(this.plan.stopSignal ?? 'SIGTERM');
    const impatience = setTimeout(() => process.kill('SIGKILL'), STOP_TIMEOUT_MS);
    await once(process, 'exit');
    clearTimeout(impatience);
  }

  private spawn(): ChildProcess {
    const { command, args, options, logFile, isReady } = this.plan;
    if (this.stopping) throw new StartupError('The start was interrupted.');
    const log = openSync(logFile, 'a', 0o600);
    // In a group of its own it does not get the terminal's Ctrl-C, so that children can be stopped in order.
    this.process = spawn(command, args, {
      ...options,
      detached: true,
      stdio: ['ignore', log, log, ...(isReady ? [] : (['ipc'] as const))],
    });
    closeSync(log);
    this.process.on('error', (error) => this.onDeath(error.message));
    if (this.process.pid) this.onSpawn(this.process.pid);
    return this.process;
  }

  private async keepAlive(process: ChildProcess): Promise<void> {
    for (let delay = RESTART_DELAY_MS.first; ; process = this.spawn()) {
      const since = Date.now();
      if (!hasEnded(process)) await new Promise((resolve) => process.once('exit', resolve));
      if (this.stopping) return;
      this.onDeath(process.signalCode ?? `exit code ${process.exitCode}`);
      delay =
        Date.now() - since > RESTART_DELAY_MS.longest
          ? RESTART_DELAY_MS.first
          : Math.min(delay * 2, RESTART_DELAY_MS.longest);
      await sleep(delay);
      if (this.stopping) return;
    }
  }

  private failure({ exitCode }: ChildProcess): StartupError {
    const { name, logFile } = this.plan;
    const lastLine = readFileSync(logFile, 'utf8').trimEnd().split('\n').at(-1);
    return new StartupError(
      exitCode === EXIT_MISCONFIGURED ? lastLine : `${name} did not start; ${logFile} says why.`,
    );
  }
}

/** The child holds the file open, so it is copied and emptied instead of renamed. */
function trim(logFile: string): void {
  try {
    if (statSync(logFile).size <= MAX_LOG_BYTES) return;
    copyFileSync(logFile, `${logFile}.old`);
    truncateSync(logFile);
  } catch (error) {
    console.error(`${logFile} could not be trimmed: ${(error as Error).message}`);
  }
}

const hasEnded = ({ pid, exitCode, signalCode }: ChildProcess): boolean =>
  pid === undefined || exitCode !== null || signalCode !== null;
