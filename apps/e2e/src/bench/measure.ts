export interface Comparison {
  name: string;
  /** Milliseconds per round, for the smaller case and the larger. */
  small: number[];
  large: number[];
  /** The most that the larger may cost, as a multiple of the smaller. */
  limit: number;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** Takes the two cases in turns, so that whatever else the machine does weighs on both. The first round only warms up. */
export async function interleave<Case>(
  rounds: number,
  [small, large]: readonly [Case, Case],
  measure: (chosen: Case) => Promise<number>,
): Promise<Pick<Comparison, 'small' | 'large'>> {
  const samples = { small: [] as number[], large: [] as number[] };
  for (let round = 0; round <= rounds; round++) {
    samples.small.push(await measure(small));
    samples.large.push(await measure(large));
  }
  return { small: samples.small.slice(1), large: samples.large.slice(1) };
}

export function describe({ name, small, large, limit }: Comparison): string {
  const ratio = median(large) / median(small);
  const times = `${median(large).toFixed(1)} ms against ${median(small).toFixed(1)} ms over ${small.length} rounds`;
  return `${name}: ${ratio.toFixed(2)} × (${times}); at most ${limit} is ${ratio <= limit ? 'met' : 'MISSED'}`;
}
