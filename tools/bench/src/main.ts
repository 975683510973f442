import 'reflect-metadata';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { access } from './access';
import { boms, pages } from './content';
import { fairness } from './delivery/suites/fairness';
import { isolation, timeouts } from './delivery/suites/isolation';
import { latency } from './delivery/suites/latency';
import { realisticMix, slowEndpoint } from './delivery/suites/real-receivers';
import { endpoints, history, memory } from './delivery/suites/scale';
import { fanOut, singleEvents, throughput } from './delivery/suites/throughput';
import { commands, longStream, members } from './gateway';
import type { Suite } from './harness/report';
import { releases } from './releases';
import { start } from './start';

const SUITES: Record<string, Suite> = {
  throughput,
  'fan-out': fanOut,
  'single-events': singleEvents,
  'slow-endpoint': slowEndpoint,
  'realistic-mix': realisticMix,
  fairness,
  latency,
  isolation,
  timeouts,
  history,
  endpoints,
  memory,
  access,
  members,
  commands,
  'long-stream': longStream,
  boms,
  releases,
  pages,
  start,
};

const upTo =
  (most: number) =>
  (text: string): number => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };

const program = new Command('npm run bench --')
  .description(
    'Measures the built services beside their peers, on loopback. It needs Linux and an idle machine.',
  )
  .addArgument(new Argument('[benchmarks...]', 'all by default').choices(Object.keys(SUITES)))
  .option('--rounds <count>', 'for each contender, after one that warms up', upTo(99), 3)
  .option('--percent <share>', 'of each benchmark’s full size, for a quick look', upTo(100), 100)
  .parse();
const { rounds, percent } = program.opts<{ rounds: number; percent: number }>();
const size = { rounds, of: (count: number) => Math.ceil((count * percent) / 100) };

console.log(
  `${availableParallelism()} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}. ` +
    'Each figure is the median of its rounds, with their range.',
);
for (const [name, suite] of Object.entries(SUITES)) {
  if (program.args.length > 0 && !program.args.includes(name)) continue;
  console.log();
  for await (const lines of suite(size)) console.log(lines);
}
