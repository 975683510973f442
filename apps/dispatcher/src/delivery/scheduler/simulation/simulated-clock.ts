import { setImmediate as promisesSettled } from 'node:timers/promises';
import type { SchedulerClock } from '../clock';

/** Even an action without a delay takes a moment, as it does on a real machine. */
const TURN_MS = 0.01;

/** A clock that moves only when it is told to, and then jumps from one timer to the next. */
export class SimulatedClock implements SchedulerClock {
  private time = 0;
  /** The latest first. */
  private readonly timers: { at: number; action?: () => void }[] = [];

  now(): number {
    return this.time;
  }

  after(milliseconds: number, action: () => void): () => void {
    const timer: (typeof this.timers)[number] = { at: this.time + Math.max(TURN_MS, milliseconds), action };
    this.timers.splice(this.timers.findLastIndex(({ at }) => at > timer.at) + 1, 0, timer);
    return () => (timer.action = undefined);
  }

  sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => this.after(milliseconds, resolve));
  }

  /** Lets so much time pass, or less if `isDone` comes true first. */
  async run(milliseconds: number, isDone = (): boolean => false): Promise<void> {
    const end = this.time + milliseconds;
    await promisesSettled();
    for (let timer; !isDone();) {
      timer = this.timers.at(-1);
      if (!timer || timer.at > end) return void (this.time = end);
      this.timers.pop();
      if (!timer.action) continue;
      this.time = timer.at;
      timer.action();
      await promisesSettled();
    }
  }
}
