import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '@countersign/testing';
import { type Fault, roundsOf } from './faults';
import { type History, owedFor, type Round } from './history';
import { Ledger } from './ledger';
import { foundOrganization } from './organization';
import { Receivers } from './receivers';
import { backlogOf, liveAndRebuilt, storedChanges } from './storage';
import type { Testbed } from './testbed';
import { write } from './writers';

/** No promise of speed: it only ends a run that would hang. */
const PATIENCE_MS = 180_000;
/** A round's faults strike within this time. */
const SPREAD_MS = 2000;

/** A trial goes on until it has had both its faults and its changes, or its time is up. */
export interface TrialPlan {
  faults: number;
  changes: number;
  together: number;
  perSecond: number;
  /** Since the process began. */
  minutes: number;
}

/** Says whether it came true. */
async function until(condition: () => boolean | Promise<boolean>): Promise<boolean> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100))
    if (await condition()) return true;
  return false;
}

/** Writes to two new organizations while faults strike, lets the system settle, and gives what happened. */
export class Trial {
  readonly ledger: Ledger;
  private readonly receivers: Receivers;
  private readonly rounds: Round[] = [];
  private readonly givingUp = new AbortController();
  /** How many of the writes are known to have had all their deliveries. */
  private settled = 0;

  constructor(
    private readonly testbed: Testbed,
    private readonly plan: TrialPlan,
    private readonly random: Random,
  ) {
    this.ledger = new Ledger(plan.perSecond, this.givingUp.signal);
    this.receivers = new Receivers(random.fork('receivers'));
  }

  async run(onRound: (round: Round, changes: number) => void): Promise<History> {
    const { testbed, receivers, ledger, random } = this;
    const organizations = [
      await foundOrganization(testbed, receivers, { hasOrdered: true }),
      await foundOrganization(testbed, receivers, { hasOrdered: false }),
    ];

    let isDone = false;
    const writing = write(testbed, organizations, { ledger, random, isDone: () => isDone });
    await Promise.race([writing, this.strikeRounds(onRound)]);
    isDone = true;
    const impatience = setTimeout(() => this.givingUp.abort(), this.hasRecovered ? PATIENCE_MS : 0);
    await writing.catch((error: unknown) => {
      if (this.hasRecovered) throw error;
    });
    clearTimeout(impatience);

    if (this.hasRecovered && (await this.deliveredSoFar()))
      await until(async () => Object.values(await backlogOf(testbed)).every((count) => count === 0));
    const backlog = await backlogOf(testbed);
    await receivers.close();
    return {
      endpoints: receivers.endpoints,
      writes: ledger.writes,
      arrivals: receivers.arrivals,
      rounds: this.rounds,
      wipedFrom: testbed.brokers.wipedFrom,
      stored: await storedChanges(testbed.stack),
      backlog,
      readModels: await liveAndRebuilt(testbed.stack),
    };
  }

  get hasReachedItsSize(): boolean {
    const struck = this.rounds.flatMap(({ faults }) => faults).length;
    return struck >= this.plan.faults && this.changes >= this.plan.changes;
  }

  private get changes(): number {
    return this.ledger.acknowledged.api + this.ledger.acknowledged.published;
  }

  private get hasRecovered(): boolean {
    return this.rounds.every(({ recoveryMs }) => recoveryMs !== null);
  }

  private async strikeRounds(onRound: (round: Round, changes: number) => void): Promise<void> {
    const { faults, together, minutes } = this.plan;
    const dealer = roundsOf(this.testbed.brokers.size, together, this.random.fork('rounds'));
    while (this.hasRecovered && !this.hasReachedItsSize && performance.now() < minutes * 60_000) {
      if (!(await this.writersProgress())) throw new Error('The writers get no answers.');
      if (faults === 0) continue;
      const round = await this.strike(dealer.next().value);
      this.rounds.push(round);
      onRound(round, this.changes);
    }
  }

  /** It waits for a whole recovery, or the next round's restarts could cure what this one left stuck. */
  private async strike(faults: Fault[]): Promise<Round> {
    await Promise.all(
      faults.map(async (fault) => {
        const random = this.random.fork(`${this.rounds.length} ${fault.target}`);
        await sleep(random.below(SPREAD_MS));
        await fault.strike(this.testbed, random);
      }),
    );
    const endedAt = performance.now();
    const hasRecovered =
      (await until(() => this.testbed.isReady())) &&
      (await this.writersProgress()) &&
      (await this.deliveredSoFar());
    return {
      faults: faults.map(({ name }) => name),
      recoveryMs: hasRecovered ? performance.now() - endedAt : null,
    };
  }

  private writersProgress(): Promise<boolean> {
    const now = this.ledger.acknowledged;
    const { api, published } = now;
    return until(() => now.api > api && now.published > published);
  }

  /** A backlog may take any time, so long as it shrinks. */
  private async deliveredSoFar(): Promise<boolean> {
    const { endpoints, accepted } = this.receivers;
    const { wipedFrom } = this.testbed.brokers;
    const writes = this.ledger.writes.slice(this.settled);
    this.settled += writes.length;
    let owed = writes.flatMap((each) => owedFor(each, { endpoints, wipedFrom }));
    while (owed.length > 0) {
      if (!(await until(() => owed.some((delivery) => accepted.has(delivery))))) return false;
      owed = owed.filter((delivery) => !accepted.has(delivery));
    }
    return true;
  }
}
