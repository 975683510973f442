import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { flushingStack } from '../flushing-stack';
import { atPace, interleave, median, type Size } from '../measure';
import { row, spread, verdict } from '../report';
import { graphileWorker, pgBoss } from './baselines/baselines';
import { Countersign } from './countersign';
import {
  type Delays,
  EVENTS_PER_SECOND,
  LEAD_IN,
  type Receiver,
  startReceiver,
  tidied,
  trickle,
} from './rounds';
import { eventFor } from './workload';

const EVENTS = 3000;
const OTHERS = 500;
const EVENTS_PER_SECOND_TO_OTHERS = 100;
/** The timeout of an attempt, so that timeouts and retries go on while the healthy endpoint is timed. */
const HEAD_START_MS = 15_000;

const pick = (rounds: Delays[], key: keyof Delays): number[] => rounds.map((delays) => delays[key]);

export const delayRow = (name: string, rounds: Delays[]): string =>
  row(name, `median ${spread(pick(rounds, 'median'), 'ms')}`, `p99 ${spread(pick(rounds, 'p99'), 'ms')}`);

export async function* latency(size: Size): AsyncGenerator<string> {
  await using stack = await flushingStack();
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), endpoints: 100, fanOut: 1 };
  await using ours = await Countersign.on(stack, audience);
  await using boss = await pgBoss(stack, audience, 'latency');
  await using graphile = await graphileWorker(stack, audience, 'latency');

  const queues = [ours, boss, graphile];
  const delays = await interleave(size.rounds, queues, (queue) =>
    tidied(queue, trickle(queue, receiver, audience, size.of(EVENTS))),
  );
  yield `From publishing to arrival: ${size.of(EVENTS)} events, ${EVENTS_PER_SECOND} a second`;
  for (const [index, { name }] of queues.entries()) yield delayRow(name, delays[index] ?? []);
  for (const key of ['median', 'p99'] as const) {
    const [own = [], ...others] = delays.map((rounds) => pick(rounds, key));
    const [best = []] = others.toSorted((a, b) => median(a) - median(b));
    yield verdict(`The ${key} against the better queue’s`, own, best, { atMost: 1 });
  }
}

/** Times the healthy endpoint while others of its organization, on the same host, get requests at this path. */
async function amidOthers(
  healthy: Countersign,
  receiver: Receiver,
  size: Size,
  path: '/hang' | '/answer',
): Promise<Delays> {
  const { stack, tenant, audience } = healthy;
  const crowd = { receiverUrl: audience.receiverUrl + path, endpoints: size.of(OTHERS), fanOut: 1 };
  await using others = await Countersign.on(stack, crowd, tenant);

  const [events, headStart] = [size.of(EVENTS), path === '/hang' ? size.of(HEAD_START_MS) : 0];
  const seconds = headStart / 1000 + (LEAD_IN + events) / EVENTS_PER_SECOND;
  const [, delays] = await Promise.all([
    atPace(seconds * EVENTS_PER_SECOND_TO_OTHERS, EVENTS_PER_SECOND_TO_OTHERS, (index) =>
      others.publish([eventFor(crowd, index)]),
    ),
    sleep(headStart).then(() => trickle(healthy, receiver, audience, events)),
  ]);
  if (path === '/hang')
    assert((await receiver.hanging()) >= crowd.endpoints, 'The other endpoints should be hanging.');

  for (const id of others.webhookIds) await tenant.api.ok('DELETE', `/v1/webhooks/${id}`);
  await receiver.dropConnections();
  return delays;
}

/** The others' events are work even if they are answered, and the second case tells that cost from that of hanging. */
export async function* isolation(size: Size): AsyncGenerator<string> {
  await using stack = await flushingStack();
  await using receiver = await startReceiver();
  const audience = { receiverUrl: await receiver.url(), endpoints: 1, fanOut: 1 };
  await using healthy = await Countersign.on(stack, audience);

  const [alone, answering, hanging] = await interleave(
    size.rounds,
    [null, '/answer', '/hang'],
    (path, isWarmUp) =>
      tidied(
        healthy,
        path && !isWarmUp
          ? amidOthers(healthy, receiver, size, path)
          : trickle(healthy, receiver, audience, size.of(isWarmUp ? EVENTS / 5 : EVENTS)),
      ),
  );
  yield `A healthy endpoint at ${EVENTS_PER_SECOND} events a second, from publishing to arrival`;
  yield delayRow('Alone', alone);
  yield delayRow(`While ${size.of(OTHERS)} others answer`, answering);
  yield delayRow(`While ${size.of(OTHERS)} others hang`, hanging);
  yield verdict('The p99 while they hang, against that alone', pick(hanging, 'p99'), pick(alone, 'p99'), {
    atMost: 1.5,
  });
}
