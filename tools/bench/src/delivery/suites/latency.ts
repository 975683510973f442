import { interleave, median, type Size } from '../../harness/measure';
import { row, spread, verdict } from '../../harness/report';
import { graphileWorker, pgBoss } from '../baselines/baselines';
import { type Delays, EVENTS_PER_SECOND, startReceiver, tidied, trickle } from '../rounds';
import { bothVersions } from '../versions';

const EVENTS = 3000;

export const pick = (rounds: Delays[], key: keyof Delays): number[] => rounds.map((delays) => delays[key]);

export const delayRow = (name: string, rounds: Delays[]): string =>
  row(name, `median ${spread(pick(rounds, 'median'), 'ms')}`, `p99 ${spread(pick(rounds, 'p99'), 'ms')}`);

export async function* latency(size: Size): AsyncGenerator<string> {
  await using cleanUp = new AsyncDisposableStack();
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), endpoints: 100, fanOut: 1 };
  const { stack, ours, released } = await bothVersions(cleanUp, audience);
  await using boss = await pgBoss(stack, audience, 'latency');
  await using graphile = await graphileWorker(stack, audience, 'latency');

  const queues = [ours, released, boss, graphile];
  const delays = await interleave(size.rounds, queues, (queue) =>
    tidied(queue, trickle(queue, receiver, audience, size.of(EVENTS))),
  );
  yield `From publishing to arrival: ${size.of(EVENTS)} events, ${EVENTS_PER_SECOND} a second`;
  for (const [index, { name }] of queues.entries()) yield delayRow(name, delays[index] ?? []);
  for (const key of ['median', 'p99'] as const) {
    const [own = [], old = [], ...others] = delays.map((rounds) => pick(rounds, key));
    const [best = []] = others.toSorted((a, b) => median(a) - median(b));
    yield verdict(`The ${key} against the better queue’s`, own, best, { atMost: 1 });
    yield verdict(`The ${key} against the release’s`, own, old, { atMost: 1 });
  }
}
