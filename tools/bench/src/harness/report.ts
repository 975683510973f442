import { median, type Size } from './measure';

/** Gives the lines of its report as they become known. */
export type Suite = (size: Size) => AsyncGenerator<string>;

export type Target = { atLeast: number } | { atMost: number };

const figure = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: value >= 1000 ? 4 : 3 });

/** The median of the rounds, with their range. */
export function spread(samples: number[], unit: string): string {
  const range = [Math.min(...samples), Math.max(...samples)].map(figure).join('-');
  return `${figure(median(samples))} ${unit} (${range})`;
}

export const row = (name: string, ...cells: string[]): string =>
  `  ${name.padEnd(30)} ${cells.map((cell) => cell.padEnd(28)).join(' ')}`.trimEnd();

/** The ratio of two medians, and whether it meets its target. */
export function verdict(name: string, samples: number[], against: number[], target: Target): string {
  const ratio = median(samples) / median(against);
  const [wanted, isMet] =
    'atLeast' in target
      ? [`at least ${target.atLeast}`, ratio >= target.atLeast]
      : [`at most ${target.atMost}`, ratio <= target.atMost];
  return `  ${name}: ${figure(ratio)} ×; ${wanted} is ${isMet ? 'met' : 'MISSED'}`;
}

/** A larger case beside a smaller one. */
export function growth(
  title: string,
  [small, large]: readonly [number[], number[]],
  unit: string,
  target: Target,
): string {
  return [
    title,
    row('The smaller', spread(small, unit)),
    row('The larger', spread(large, unit)),
    verdict('Larger to smaller', large, small, target),
  ].join('\n');
}
