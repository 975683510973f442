import { log } from '@countersign/service';
import type { SchedulerClock } from './clock';

const PAUSE_AFTER_FAILURE_MS = 500;

/**
 * Runs `step` at the earliest time that it was asked for, and never twice at once. A step gives the time of the next,
 * or Infinity. One that fails is logged, and runs again after a pause.
 */
export class Task {
  private dueAt = Infinity;
  private notBefore = 0;
  private lastError: string | undefined;
  private cancel: (() => void) | undefined;
  private running: Promise<void> | undefined;
  private isStopped = false;

  constructor(
    private readonly name: string,
    private readonly clock: SchedulerClock,
    private readonly step: () => Promise<number>,
  ) {}

  runAt(time: number): void {
    if (time >= this.dueAt) return;
    this.dueAt = time;
    if (!this.running) this.plan();
  }

  runNow(): void {
    this.runAt(this.clock.now());
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancel?.();
    await this.running;
  }

  private plan(): void {
    this.cancel?.();
    if (this.isStopped || this.dueAt === Infinity) return;
    this.cancel = this.clock.after(Math.max(this.dueAt, this.notBefore) - this.clock.now(), () => {
      this.dueAt = Infinity;
      // The step may ask for the next run itself, so it begins only once `running` is set.
      this.running = Promise.resolve().then(() => this.run());
    });
  }

  private async run(): Promise<void> {
    try {
      this.runAt(await this.step());
      if (this.lastError) log.info(`${this.name} works again`);
      this.lastError = undefined;
    } catch (err) {
      if (String(err) !== this.lastError) log.warn({ err }, `${this.name} failed, and keeps trying`);
      this.lastError = String(err);
      this.notBefore = this.clock.now() + PAUSE_AFTER_FAILURE_MS;
      this.runNow();
    }
    this.running = undefined;
    this.plan();
  }
}
