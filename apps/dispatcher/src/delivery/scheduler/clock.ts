import { AsyncLocalStorage } from 'node:async_hooks';

/** The scheduler's only source of time, so that a test need not wait. */
export interface SchedulerClock {
  /** Milliseconds on a clock that never jumps. */
  now(): number;
  /** Without a delay, the action runs once the process has heard what is waiting. Gives a function that cancels it. */
  after(milliseconds: number, action: () => void): () => void;
}

/** A timer would otherwise inherit the transaction and the trace of whichever request set it. */
const detached = AsyncLocalStorage.snapshot();

export const systemClock: SchedulerClock = {
  now: () => performance.now(),
  after(milliseconds, action) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(detached, action);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(detached, Math.ceil(milliseconds), action);
    return () => clearTimeout(timer);
  },
};
