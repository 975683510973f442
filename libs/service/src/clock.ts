/** Injected wherever the time decides something, so that tests can move it. */
export class Clock {
  now(): Date {
    return new Date();
  }
}
