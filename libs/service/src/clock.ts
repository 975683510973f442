/** Injected wherever the time decides something, so that tests can move it. */
export class Clock {
  now(): Date {
    return new Date();
  }
}

let last = { at: NaN, text: '' };

/** `toISOString`, which is slow enough to show in a profile when each millisecond has many deliveries. */
export function isoTimeOf(milliseconds: number): string {
  if (last.at !== milliseconds) last = { at: milliseconds, text: new Date(milliseconds).toISOString() };
  return last.text;
}
