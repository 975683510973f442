import { interleave, median, type Size } from '../../harness/measure';
import { row, spread, verdict } from '../../harness/report';
import { bare, graphileWorker, pgBoss } from '../baselines/baselines';
import type { Contender, Manner } from '../contender';
import { type Flood, flood, type Receiver, startReceiver, tidied } from '../rounds';
import { bothVersions } from '../versions';
import type { Audience } from '../workload';

const EVENTS = 50_000;
const SINGLE_EVENTS = 20_000;
const ENDPOINTS = 100;
const WARM_UP_DELIVERIES = 20_000;

export const ratesOf = (rounds: Flood[]): number[] => rounds.map(({ perSecond }) => perSecond);
const memoryOf = (rounds: Flood[]): number[] => rounds.map(({ megabytes }) => megabytes);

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
    `${Math.round(median(memoryOf(rounds)))} MB`.padEnd(8) +
      `${machine} µs of CPU each: ${Object.entries(parts)
        .map((part) => part.join(' '))
        .join(', ')}`,
  );
}

export interface Race {
  audience: Audience;
  events: number;
  manner?: Manner;
  /** For the processes of both versions. */
  settings?: NodeJS.ProcessEnv;
  /** The share of the events that the release gets, where it would take too long for all. */
  releaseShare?: number;
  withBare?: boolean;
}

export interface Results {
  rows: string;
  ours: Flood[];
  released: Flood[];
  bare: Flood[];
  bestQueue: Flood[];
}

/** Floods both versions, both queues and perhaps bare undici, in turns. */
export async function race(
  size: Size,
  receiver: Receiver,
  { audience, events, manner, settings, releaseShare = 1, withBare }: Race,
): Promise<Results> {
  await using cleanUp = new AsyncDisposableStack();
  const { stack, ours, released } = await bothVersions(cleanUp, audience, settings);
  const contenders: Contender[] = [
    ours,
    released,
    cleanUp.use(await pgBoss(stack, audience, 'throughput')),
    cleanUp.use(await graphileWorker(stack, audience, 'throughput')),
    ...(withBare ? [cleanUp.use(await bare(audience))] : []),
  ];

  const { fanOut } = audience;
  const floods = await interleave(size.rounds, contenders, (contender, isWarmUp) => {
    const count =
      (isWarmUp ? Math.min(events, WARM_UP_DELIVERIES / fanOut) : events) *
      (contender === released ? releaseShare : 1);
    return tidied(contender, flood(contender, receiver, Math.ceil(count), { fanOut, manner }));
  });
  const [own = [], old = [], boss = [], graphile = [], ceiling = []] = floods;
  return {
    rows: contenders.map(({ name }, index) => floodRows(name, floods[index] ?? [])).join('\n'),
    ours: own,
    released: old,
    bare: ceiling,
    bestQueue: median(ratesOf(boss)) > median(ratesOf(graphile)) ? boss : graphile,
  };
}

async function* inBatches(size: Size, fanOut: number): AsyncGenerator<string> {
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), endpoints: ENDPOINTS, fanOut };
  const events = size.of(EVENTS);
  const { rows, ours, released, bare, bestQueue } = await race(size, receiver, {
    audience,
    events,
    withBare: true,
  });
  yield `Deliveries from publishing to logged: ${events} events in batches, ${ENDPOINTS} endpoints, fan-out ${fanOut}\n${rows}`;
  yield verdict('Against the release', ratesOf(ours), ratesOf(released), { atLeast: 1 });
  yield verdict('Memory against the release', memoryOf(ours), memoryOf(released), { atMost: 1 });
  yield verdict('Against the best queue', ratesOf(ours), ratesOf(bestQueue), { atLeast: 1.2 });
  yield verdict('Against bare undici', ratesOf(ours), ratesOf(bare), { atLeast: 0.6 });
}

export const throughput = (size: Size): AsyncGenerator<string> => inBatches(size, 1);
export const fanOut = (size: Size): AsyncGenerator<string> => inBatches(size, 10);

/** Each call returns only once its one event or job is flushed to the disk. */
export async function* singleEvents(size: Size): AsyncGenerator<string> {
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), endpoints: ENDPOINTS, fanOut: 1 };
  const events = size.of(SINGLE_EVENTS);
  const { rows, ours, released, bestQueue } = await race(size, receiver, {
    audience,
    events,
    manner: 'one by one',
  });
  yield `Deliveries from publishing to logged: ${events} events, one for each call, ${ENDPOINTS} endpoints\n${rows}`;
  yield verdict('Against the best queue', ratesOf(ours), ratesOf(bestQueue), { atLeast: 1 });
  yield verdict('Against the release', ratesOf(ours), ratesOf(released), { atLeast: 1 });
}
