import { OwnStack } from '@countersign/testing';
import { flushingStack } from '../../harness/flushing-stack';
import { interleave, median, type Size } from '../../harness/measure';
import { row, spread, verdict } from '../../harness/report';
import { bare, graphileWorker, pgBoss } from '../baselines/baselines';
import type { Contender, Manner } from '../contender';
import { Countersign } from '../countersign';
import { type Flood, flood, startReceiver, tidied } from '../rounds';

const EVENTS = 50_000;
const ENDPOINTS = 100;
const WARM_UP_DELIVERIES = 20_000;

export const ratesOf = (rounds: Flood[]): number[] => rounds.map(({ perSecond }) => perSecond);

export function floodRows(name: string, rounds: Flood[]): string {
  const { machine, ...parts } = Object.fromEntries(
    Object.keys(rounds[0]?.cpu ?? {}).map((part) => [
      part,
      Math.round(median(rounds.map(({ cpu }) => cpu[part] ?? NaN))),
    ]),
  );
  return row(
    name,
    spread(ratesOf(rounds), 'a second'),
    `${Math.round(median(rounds.map(({ megabytes }) => megabytes)))} MB`.padEnd(8) +
      `${machine} µs of CPU each: ${Object.entries(parts)
        .map((part) => part.join(' '))
        .join(', ')}`,
  );
}

interface Entry {
  name: string;
  contender: Contender;
  manner: Manner;
}

const entry = (contender: Contender, manner: Manner, name = contender.name): Entry => ({
  name: `${name}, ${manner}`,
  contender,
  manner,
});

async function* race(size: Size, fanOut: number): AsyncGenerator<string> {
  await using cleanUp = new AsyncDisposableStack();
  const stack = cleanUp.use(await flushingStack());
  const receiver = cleanUp.use(await startReceiver());
  const audience = { receiverUrl: await receiver.url(), endpoints: ENDPOINTS, fanOut };
  const countersign = cleanUp.use(await Countersign.on(stack, audience));
  const boss = cleanUp.use(await pgBoss(stack, audience, 'throughput'));
  const graphile = cleanUp.use(await graphileWorker(stack, audience, 'throughput'));
  const ceiling = { ...entry(cleanUp.use(await bare(audience)), 'in batches'), name: 'Bare undici' };
  const ours = [entry(countersign, 'in batches')];
  const queues = [entry(boss, 'in batches'), entry(graphile, 'in batches')];
  if (fanOut === 1) {
    const local = cleanUp.use(await Countersign.on(cleanUp.use(await OwnStack.start()), audience));
    ours.push(entry(countersign, 'one by one'), entry(local, 'one by one', 'Local stack'));
  }

  const events = size.of(EVENTS);
  const entries = [...ours, ceiling, ...queues];
  const floods = await interleave(size.rounds, entries, ({ contender, manner }, isWarmUp) => {
    const count = isWarmUp ? Math.min(events, WARM_UP_DELIVERIES / fanOut) : events;
    return tidied(contender, flood(contender, receiver, count, { fanOut, manner }));
  });
  const floodsOf = (each: Entry): Flood[] => floods[entries.indexOf(each)] ?? [];

  yield `Deliveries from publishing to logged: ${events} events, ${ENDPOINTS} endpoints, fan-out ${fanOut}`;
  for (const each of entries) yield floodRows(each.name, floodsOf(each));
  const [best = []] = queues.map((each) => ratesOf(floodsOf(each))).sort((a, b) => median(b) - median(a));
  for (const each of ours) {
    const rates = ratesOf(floodsOf(each));
    yield verdict(`${each.name}, against the best queue`, rates, best, { atLeast: 1.2 });
    yield verdict(`${each.name}, against bare undici`, rates, ratesOf(floodsOf(ceiling)), { atLeast: 0.6 });
  }
}

export const throughput = (size: Size): AsyncGenerator<string> => race(size, 1);
export const fanOut = (size: Size): AsyncGenerator<string> => race(size, 10);
