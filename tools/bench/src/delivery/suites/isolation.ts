import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { atPace, interleave, type Size } from '../../harness/measure';
import { verdict } from '../../harness/report';
import { Countersign } from '../countersign';
import { delayRow, pick } from './latency';
import {
  type Delays,
  EVENTS_PER_SECOND,
  LEAD_IN,
  type Receiver,
  startReceiver,
  tidied,
  trickle,
} from '../rounds';
import { eventFor } from '../workload';
import { bothVersions } from '../versions';

const EVENTS = 3000;
const OTHERS = 500;
const EVENTS_PER_SECOND_TO_OTHERS = 100;
/** As many as a replica starts for an endpoint that has never answered. */
const HELD_ATTEMPTS = 8;
const SETTLING_MS = 5000;
/** The timeout of an attempt, so that timeouts and retries go on while the healthy endpoint is timed. */
const HEAD_START_MS = 15_000;

/** Other endpoints of the healthy one's organization, on its host. */
interface Crowd {
  doing: string;
  path: '/hang' | '/answer';
  settings?: object;
  /** How long they are at it before the healthy endpoint is timed. */
  headStartMs: number;
  feed(others: Countersign, seconds: number): Promise<void>;
}

const steadily = (others: Countersign, seconds: number): Promise<void> =>
  atPace(seconds * EVENTS_PER_SECOND_TO_OTHERS, EVENTS_PER_SECOND_TO_OTHERS, (index) =>
    others.publish([eventFor(others.audience, index)]),
  );

/** New events are work even if they are answered, and the second crowd tells that cost from the cost of hanging. */
const CROWDS: Crowd[] = [
  {
    doing: 'hold attempts open',
    path: '/hang',
    settings: { timeout_seconds: 300 },
    headStartMs: SETTLING_MS,
    feed: (others) => others.flood(others.audience.endpoints * HELD_ATTEMPTS, 'in batches'),
  },
  { doing: 'answer new events', path: '/answer', headStartMs: 0, feed: steadily },
];
const TIMING_OUT: Crowd = {
  doing: 'time out on new events',
  path: '/hang',
  headStartMs: HEAD_START_MS,
  feed: steadily,
};

async function amid(crowd: Crowd, healthy: Countersign, receiver: Receiver, size: Size): Promise<Delays> {
  const { stack, tenant, audience } = healthy;
  const endpoints = OTHERS;
  await using others = await Countersign.on(
    stack,
    { receiverUrl: audience.receiverUrl + crowd.path, endpoints, fanOut: 1 },
    { tenant, settings: crowd.settings },
  );

  const [events, headStartMs] = [size.of(EVENTS), crowd.headStartMs];
  const [, delays] = await Promise.all([
    crowd.feed(others, headStartMs / 1000 + (LEAD_IN + events) / EVENTS_PER_SECOND),
    sleep(headStartMs).then(() => trickle(healthy, receiver, audience, events)),
  ]);
  if (crowd.path === '/hang')
    assert((await receiver.hanging()) >= endpoints, 'The other endpoints should be hanging.');

  for (const id of others.webhookIds) await tenant.api.ok('DELETE', `/v1/webhooks/${id}`);
  await receiver.dropConnections();
  return delays;
}

async function* beside(size: Size, crowds: Crowd[]): AsyncGenerator<string> {
  await using cleanUp = new AsyncDisposableStack();
  const receiver = cleanUp.use(await startReceiver());
  const audience = { receiverUrl: await receiver.url(), endpoints: 1, fanOut: 1 };
  const { ours, released } = await bothVersions(cleanUp, audience);

  yield `A healthy endpoint at ${EVENTS_PER_SECOND} events a second, from publishing to arrival, beside ${OTHERS} others`;
  for (const healthy of [ours, released]) {
    const [alone, ...crowded] = await interleave(size.rounds, [null, ...crowds], (crowd, isWarmUp) =>
      tidied(
        healthy,
        crowd && !isWarmUp
          ? amid(crowd, healthy, receiver, size)
          : trickle(healthy, receiver, audience, size.of(EVENTS)),
      ),
    );
    yield delayRow(`${healthy.name}, alone`, alone);
    for (const [index, { doing, path }] of crowds.entries()) {
      const rounds = crowded[index] ?? [];
      yield delayRow(`While they ${doing}`, rounds);
      if (path === '/hang')
        yield verdict('Its p99 against that alone', pick(rounds, 'p99'), pick(alone, 'p99'), { atMost: 1.5 });
    }
  }
}

export const isolation = (size: Size): AsyncGenerator<string> => beside(size, CROWDS);
export const timeouts = (size: Size): AsyncGenerator<string> => beside(size, [TIMING_OUT]);
