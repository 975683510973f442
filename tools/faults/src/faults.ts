import { CHANGES_STREAM, INGEST_STREAM } from '@countersign/contracts';
import type { Random } from '@countersign/testing';
import { REPLICAS, type Testbed } from './testbed';

/** A lease, and a message's wait for its acknowledgement, both last 10 s. */
const FREEZE_MS = 12_000;

export interface Fault {
  name: string;
  /** Faults with one target do not strike together. */
  target: string;
  /** Resolves once its victim runs again. */
  strike(testbed: Testbed, random: Random): Promise<void>;
}

const downtime = (random: Random): number => 250 + random.below(1500);

/** One of every fault that a deployment with so many NATS nodes can have. */
export function deckOf(natsNodes: number, random: Random): Fault[] {
  const frozen = `dispatcher-${random.below(2)}`;
  const leaderKill: Fault = {
    name: 'kill a stream’s leader',
    target: 'nats',
    async strike({ brokers }, random) {
      const leader = await brokers.leaderOf(random.pick([CHANGES_STREAM, INGEST_STREAM]));
      // Long enough, as a rule, for the other two to elect one of themselves.
      await leader.restart('SIGKILL', 5000 + downtime(random));
    },
  };
  return [
    ...REPLICAS.map((replica): Fault => ({
      name: `kill ${replica.split('-')[0]}`,
      target: replica,
      strike: (testbed, random) => testbed.process(replica).restart('SIGKILL', downtime(random)),
    })),
    {
      name: 'freeze dispatcher',
      target: frozen,
      strike: (testbed) => testbed.process(frozen).freeze(FREEZE_MS),
    },
    {
      name: 'restart PostgreSQL',
      target: 'postgres',
      // SIGQUIT ends it without a checkpoint, so that it must recover from its log.
      strike: (testbed, random) =>
        testbed.process('postgres').restart(random.pick(['SIGQUIT', 'SIGINT']), downtime(random)),
    },
    {
      name: 'kill NATS',
      target: 'nats',
      strike: ({ brokers }, random) => brokers.killAll(downtime(random)),
    },
    {
      name: 'kill NATS and delete its storage',
      target: 'nats',
      strike: ({ brokers }, random) => brokers.wipeAll(downtime(random)),
    },
    ...(natsNodes > 1 ? [leaderKill] : []),
  ];
}

/** Deals deck after deck into rounds of up to `together` faults, so that no kind is left to luck. */
export function* roundsOf(natsNodes: number, together: number, random: Random): Generator<Fault[], never> {
  for (;;) {
    const deck = random.shuffled(deckOf(natsNodes, random));
    const rounds: Fault[][] = [];
    // The faults that share a target are dealt first, or the last of them would each need a round of its own.
    for (const fault of [...Map.groupBy(deck, ({ target }) => target).values()]
      .sort((a, b) => b.length - a.length)
      .flat()) {
      const open = rounds.filter(
        (round) => round.length < together && round.every(({ target }) => target !== fault.target),
      );
      if (open.length > 0) random.pick(open).push(fault);
      else rounds.push([fault]);
    }
    yield* random.shuffled(rounds);
  }
}
