import { flushingStack } from '../../harness/flushing-stack';
import { interleave, type Size } from '../../harness/measure';
import { growth, verdict } from '../../harness/report';
import { peakMemoryOf } from '../../harness/usage';
import { Countersign } from '../countersign';
import { flood, type Receiver, startReceiver, tidied, untilLogged } from '../rounds';
import { floodRows, ratesOf } from './throughput';

const EVENTS = 50_000;
const MEMORY_LIMIT_MB = 300;

async function compare(
  size: Size,
  receiver: Receiver,
  cases: readonly [[string, Countersign], [string, Countersign]],
): Promise<string> {
  const [small, large] = await interleave(size.rounds, cases, ([, countersign]) =>
    tidied(countersign, flood(countersign, receiver, size.of(EVENTS))),
  );
  return [
    floodRows(cases[0][0], small),
    floodRows(cases[1][0], large),
    verdict('Larger to smaller', ratesOf(large), ratesOf(small), { atLeast: 0.8 }),
  ].join('\n');
}

/** Each log is filled by real deliveries, one for each event, on a stack of its own. */
export async function* history(size: Size): AsyncGenerator<string> {
  await using stacks = new AsyncDisposableStack();
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), endpoints: 100, fanOut: 1 };

  async function withLogOf(deliveries: number): Promise<[string, Countersign]> {
    const countersign = stacks.use(await Countersign.on(stacks.use(await flushingStack()), audience));
    await flood(countersign, receiver, deliveries);
    await countersign.keepLog();
    return [`${deliveries} logged`, countersign];
  }
  const cases = [await withLogOf(size.of(100_000)), await withLogOf(size.of(1_000_000))] as const;
  yield `Deliveries on top of a log: ${size.of(EVENTS)} events\n${await compare(size, receiver, cases)}`;
}

export async function* endpoints(size: Size): AsyncGenerator<string> {
  await using stack = await flushingStack();
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), fanOut: 1 };
  await using few = await Countersign.on(stack, { ...audience, endpoints: size.of(1000) });
  await using many = await Countersign.on(stack, { ...audience, endpoints: size.of(10_000) });
  const named = (each: Countersign): [string, Countersign] => [`${each.audience.endpoints} endpoints`, each];
  const rows = await compare(size, receiver, [named(few), named(many)]);
  yield `Deliveries spread over one organization’s endpoints: ${size.of(EVENTS)} events\n${rows}`;
}

/** A new dispatcher finds the whole backlog in the stream. */
export async function* memory(size: Size): AsyncGenerator<string> {
  await using stack = await flushingStack();
  await using receiver = await startReceiver();
  await using ours = await Countersign.on(stack, {
    receiverUrl: await receiver.url(),
    endpoints: 100,
    fanOut: 1,
  });

  async function peakWhileDraining(events: number): Promise<number> {
    await stack.kill('dispatcher');
    const { pid } = ours;
    process.kill(pid, 'SIGSTOP');
    await receiver.beginRound(ours.name);
    await ours.flood(events, 'in batches').finally(() => process.kill(pid, 'SIGCONT'));
    await receiver.arrivals(events);
    await untilLogged(ours, events);
    return peakMemoryOf(pid);
  }
  const backlogs = [size.of(50_000), size.of(500_000)] as const;
  const peaks = await interleave(size.rounds, backlogs, async (events, isWarmUp) =>
    isWarmUp ? NaN : tidied(ours, peakWhileDraining(events)),
  );
  yield growth(`The dispatcher’s peak memory while draining ${backlogs.join(' and ')}`, peaks, 'MB', {
    atMost: 1.3,
  });
  yield verdict(`Larger to ${MEMORY_LIMIT_MB} MB`, peaks[1], [MEMORY_LIMIT_MB], { atMost: 1 });
}
