import { log } from '../log';

const PAUSE_AFTER_FAILURE_MS = 500;

/**
 * Runs `step` one call at a time until stopped. A step returns how many milliseconds may pass before the next;
 * `wake` cuts that short, and is remembered if it comes during a step.
 */
export class WorkLoop {
  private running: Promise<void> | undefined;
  private stopped = false;
  private woken = false;
  private interrupt: (() => void) | undefined;

  constructor(
    private readonly name: string,
    private readonly step: () => Promise<number>,
  ) {}

  start(): void {
    this.running ??= this.run();
  }

  wake(): void {
    this.woken = true;
    this.interrupt?.();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.interrupt?.();
    await this.running;
  }

  private async run(): Promise<void> {
    let failing = false;
    while (!this.stopped) {
      this.woken = false;
      try {
        const pause = await this.step();
        if (failing) log.info(`${this.name} works again`);
        failing = false;
        if (pause > 0 && !this.woken) await this.sleep(pause);
      } catch (err) {
        if (!failing) log.warn({ err }, `${this.name} failed, and keeps trying`);
        failing = true;
        await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_FAILURE_MS));
      }
    }
  }

  private async sleep(milliseconds: number): Promise<void> {
    if (this.stopped) return;
    const { promise, resolve } = Promise.withResolvers<undefined>();
    this.interrupt = () => resolve(undefined);
    const timer = setTimeout(this.interrupt, milliseconds);
    await promise;
    this.interrupt = undefined;
    clearTimeout(timer);
  }
}
