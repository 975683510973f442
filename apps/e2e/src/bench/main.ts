import 'reflect-metadata';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { OwnStack, type Stack } from '@countersign/testing';
import { boms, pages } from './content';
import { type Comparison, describe } from './measure';

const SUITES: Record<string, (stack: Stack) => AsyncGenerator<Comparison>> = { boms, pages };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${availableParallelism()} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}`,
);
const stack = await OwnStack.start();
try {
  for (const [name, suite] of Object.entries(SUITES)) {
    if (chosen.includes(name)) for await (const comparison of suite(stack)) console.log(describe(comparison));
  }
} finally {
  await stack.stop();
}
