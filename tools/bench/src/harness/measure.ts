import { setTimeout as sleep } from 'node:timers/promises';

/** How much of each benchmark to run. */
export interface Size {
  rounds: number;
  /** A full run's count, scaled to this run. */
  of(count: number): number;
}

/** Milliseconds on a clock that all processes of the machine share. */
export const now = (): number => Number(process.hrtime.bigint() / 1000n) / 1000;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = now();
  await work();
  return now() - started;
}

export function percentile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below = NaN, above = NaN] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export const median = (samples: number[]): number => percentile(samples, 0.5);

/**
 * Takes the cases in turns, so that whatever else the machine does weighs on all of them, and gives each one's samples.
 * A first round warms up, and is dropped.
 */
export async function interleave<const Cases extends readonly unknown[], Sample>(
  rounds: number,
  cases: Cases,
  measure: (chosen: Cases[number], isWarmUp: boolean) => Promise<Sample>,
): Promise<{ [Index in keyof Cases]: Sample[] }> {
  const samples = cases.map((): Sample[] => []);
  for (const chosen of cases) await measure(chosen, true);
  for (let round = 0; round < rounds; round++)
    for (const [index, chosen] of cases.entries()) samples[index]?.push(await measure(chosen, false));
  return samples as { [Index in keyof Cases]: Sample[] };
}

/** Runs `work` for each number below `count`, so many at a time. */
export async function inParallel(
  count: number,
  width: number,
  work: (index: number, worker: number) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  await Promise.all(
    Array.from({ length: width }, async (_, worker) => {
      while (next < count) await work(next++, worker);
    }),
  );
}

/** Starts `work` at an even pace, whether or not the earlier calls have ended, so that a stall hides no delay. */
export async function atPace(
  count: number,
  perSecond: number,
  work: (index: number) => Promise<unknown>,
): Promise<void> {
  const [started, failures] = [now(), [] as unknown[]];
  const calls: Promise<unknown>[] = [];
  for (let index = 0; index < count; index++) {
    const early = started + (index * 1000) / perSecond - now();
    if (early > 0) await sleep(early);
    calls.push(work(index).catch((error: unknown) => failures.push(error)));
  }
  await Promise.all(calls);
  if (failures.length > 0) throw failures[0];
}
