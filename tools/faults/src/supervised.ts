import { setTimeout as sleep } from 'node:timers/promises';
import { Child } from '@countersign/local-servers';

const START_TRIES = 10;
const RETRY_MS = 500;

/** A child that can be taken down and brought up again. Like an orchestrator, it restarts one that ends by itself. */
export class Supervised {
  /** The times that it ended unasked, once it was ready. */
  deaths = 0;
  failedStarts = 0;
  private isRetired = false;

  constructor(private child: Child) {}

  async start(): Promise<void> {
    for (let tries = 1; !this.isRetired; tries++) {
      this.child = new Child(this.child.plan);
      this.child.onDeath = () => this.deaths++;
      try {
        return await this.child.start();
      } catch (error) {
        await this.stop('SIGKILL');
        if (tries === START_TRIES) throw error;
        this.failedStarts++;
        await sleep(RETRY_MS);
      }
    }
  }

  stop(signal: NodeJS.Signals): Promise<void> {
    this.child.plan.stopSignal = signal;
    return this.child.stop();
  }

  async restart(signal: NodeJS.Signals, downMs: number): Promise<void> {
    await this.stop(signal);
    await sleep(downMs);
    await this.start();
  }

  async freeze(milliseconds: number): Promise<void> {
    const pid = this.child.pid as number;
    process.kill(pid, 'SIGSTOP');
    await sleep(milliseconds);
    if (!this.isRetired) process.kill(pid, 'SIGCONT');
  }

  /** Stops it for good, even if a fault is about to start it. */
  retire(signal: NodeJS.Signals): Promise<void> {
    this.isRetired = true;
    return this.stop(signal);
  }
}
