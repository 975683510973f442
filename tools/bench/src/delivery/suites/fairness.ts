import { setTimeout as sleep } from 'node:timers/promises';
import { interleave, type Size } from '../../harness/measure';
import { row, spread, verdict } from '../../harness/report';
import { graphileWorker, pgBoss } from '../baselines/baselines';
import type { Queue } from '../contender';
import { Countersign } from '../countersign';
import { flood, startReceiver, tidied } from '../rounds';
import { bothVersions } from '../versions';
import { eventFor } from '../workload';

const EVENTS = 150_000;
const WARM_UP_EVENTS = 10_000;
const QUIET_EVERY_MS = 100;

/** Two organizations on one installation. The baselines give each a queue and a worker process of its own. */
interface Pair {
  busy: Queue;
  quiet: Queue;
}

export async function* fairness(size: Size): AsyncGenerator<string> {
  await using cleanUp = new AsyncDisposableStack();
  const [busyReceiver, quietReceiver] = [
    cleanUp.use(await startReceiver()),
    cleanUp.use(await startReceiver()),
  ];
  const many = { receiverUrl: await busyReceiver.url(), endpoints: 100, fanOut: 1 };
  const one = { receiverUrl: await quietReceiver.url(), endpoints: 1, fanOut: 1 };
  const { stack, ours, released } = await bothVersions(cleanUp, many);
  const pairs: Pair[] = [];
  for (const busy of [ours, released])
    pairs.push({ busy, quiet: cleanUp.use(await Countersign.on(busy.stack, one)) });
  for (const queue of [pgBoss, graphileWorker]) {
    const busy = cleanUp.use(await queue(stack, many, 'throughput'));
    pairs.push({ busy, quiet: cleanUp.use(await queue(stack, one, 'latency', 'quiet')) });
  }

  async function round({ busy, quiet }: Pair, events: number): Promise<{ floodMs: number; worstMs: number }> {
    await quietReceiver.beginRound(quiet.name, { isTimed: true });
    let [isFlooding, published] = [true, 0];
    const trickling = async (): Promise<void> => {
      for (; isFlooding; await sleep(QUIET_EVERY_MS)) await quiet.publish([eventFor(one, published++)]);
    };
    const [{ perSecond }] = await Promise.all([
      flood(busy, busyReceiver, events).finally(() => (isFlooding = false)),
      trickling(),
    ]);
    return {
      floodMs: (events * 1000) / perSecond,
      worstMs: Math.max(...(await quietReceiver.arrivals(published))),
    };
  }
  const events = size.of(EVENTS);
  const rounds = await interleave(size.rounds, pairs, (pair, isWarmUp) =>
    tidied(pair.busy, round(pair, isWarmUp ? Math.min(events, WARM_UP_EVENTS) : events)),
  );

  const shares = rounds.map((samples) => samples.map(({ floodMs, worstMs }) => worstMs / floodMs));
  yield `A quiet organization’s worst wait, while another’s ${events} events drain`;
  for (const [index, samples] of rounds.entries()) {
    yield row(
      pairs[index]?.busy.name ?? '',
      spread(
        samples.map(({ worstMs }) => worstMs),
        'ms',
      ),
      `of ${spread(
        samples.map(({ floodMs }) => floodMs),
        'ms',
      )}`,
      spread(
        (shares[index] ?? []).map((share) => share * 100),
        '%',
      ),
    );
  }
  yield verdict('The wait against the flood', shares[0] ?? [], [1], { atMost: 0.05 });
}
