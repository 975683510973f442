import { setTimeout as sleep } from 'node:timers/promises';
import { atPace, now, percentile } from '../harness/measure';
import { type Remote, startRemote } from '../harness/remote';
import { cpuOf, forgetPeakMemoryOf, machineCpu, peakMemoryOf } from '../harness/usage';
import type { Contender, Manner, Queue } from './contender';
import type { Behaviour, ReceiverMethods } from './receiver.child';
import { type Audience, eventFor } from './workload';

const LOG_PATIENCE_MS = 60_000;
export const EVENTS_PER_SECOND = 200;
/** These first events are not timed, since they open the connections that closed during the others' turns. */
export const LEAD_IN = 200;

export type Receiver = Remote<ReceiverMethods>;

export async function startReceiver(behaviour: Behaviour = {}): Promise<Receiver> {
  const receiver = await startRemote<ReceiverMethods>('receiver');
  await receiver.listen(behaviour);
  return receiver;
}

/** Gives the time at which the log was found whole. */
export async function untilLogged(contender: Contender, deliveries: number): Promise<number> {
  for (const deadline = now() + LOG_PATIENCE_MS; now() < deadline; await sleep(10)) {
    const askedAt = now();
    if (await contender.hasLogged(deliveries)) return askedAt;
  }
  throw new Error(`${contender.name} did not log all of its ${deliveries} deliveries.`);
}

export interface Flood {
  perSecond: number;
  /** Microseconds for each delivery: of the whole machine, and of the parts. */
  cpu: Record<string, number>;
  /** Of the process that sends. */
  megabytes: number;
}

/** Times so many events from the first publication until the last delivery is logged. */
export async function flood(
  contender: Contender,
  receiver: Receiver,
  events: number,
  { fanOut = 1, manner = 'in batches' }: { fanOut?: number; manner?: Manner } = {},
): Promise<Flood> {
  const deliveries = events * fanOut;
  const parts = Object.entries({ sender: contender.pid, ...contender.servers, receiver: receiver.pid });
  const readCpu = (): Record<string, number> => ({
    machine: machineCpu(),
    publisher: Object.values(process.cpuUsage()).reduce((user, system) => user + system),
    ...Object.fromEntries(parts.map(([name, pid]) => [name, cpuOf(pid)])),
  });
  await receiver.beginRound(contender.name);
  forgetPeakMemoryOf(contender.pid);

  const [before, startedAt] = [readCpu(), now()];
  await Promise.all([contender.flood(events, manner), receiver.arrivals(deliveries)]);
  const milliseconds = (await untilLogged(contender, deliveries)) - startedAt;
  const spent = Object.entries(readCpu()).map(([name, cpu]) => [
    name,
    (cpu - (before[name] ?? 0)) / deliveries,
  ]);
  return {
    perSecond: (deliveries * 1000) / milliseconds,
    cpu: Object.fromEntries(spent),
    megabytes: peakMemoryOf(contender.pid),
  };
}

export interface Delays {
  median: number;
  p99: number;
}

export const delaysOf = (milliseconds: number[]): Delays => ({
  median: percentile(milliseconds, 0.5),
  p99: percentile(milliseconds, 0.99),
});

/** Publishes so many events one by one at a steady pace, and times each until it arrives. */
export async function trickle(
  queue: Queue,
  receiver: Receiver,
  audience: Audience,
  events: number,
): Promise<Delays> {
  await receiver.beginRound(queue.name, { isTimed: true });
  const count = LEAD_IN + events;
  await atPace(count, EVENTS_PER_SECOND, (index) => queue.publish([eventFor(audience, index)]));
  const delays = delaysOf((await receiver.arrivals(count)).slice(LEAD_IN));
  await untilLogged(queue, count);
  return delays;
}

/** Lets the last writes of a round end, and then deletes them. */
export async function tidied<Sample>(contender: Contender, round: Promise<Sample>): Promise<Sample> {
  const sample = await round;
  await sleep(300);
  await contender.forget();
  return sample;
}
