import 'reflect-metadata';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '@countersign/service';
import { newSecrets, Random } from '@countersign/testing';
import { Command, InvalidArgumentError, Option } from 'commander';
import { check } from './check';
import { seconds, summaryOf, tally, verdictOn } from './report';
import { Testbed } from './testbed';
import { Trial, type TrialPlan } from './trial';

const CALM_CHANGES = 200;
/** For the last round and the check. */
const GRACE_MINUTES = 10;

function positive(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number from 1 to 999999.');
  return Number(text);
}

const { seed, nodes, ...plan } = new Command('npm run test:faults --')
  .description('Writes to a deployment on loopback while faults strike it, and checks that nothing was lost.')
  .option('--seed <text>', 'decides the faults, the writes and the receivers’ failures', '1')
  .option('--faults <count>', 'the least number of faults; 13 are one of each', positive, 13)
  .option('--changes <count>', 'the least number of acknowledged changes', positive, 500)
  .option('--together <count>', 'the most faults that strike at once', positive, 5)
  .option('--per-second <count>', 'the writers’ pace', positive, 20)
  .addOption(new Option('--nodes <count>', 'NATS servers').choices(['1', '3']).default('3'))
  .option('--minutes <count>', 'begin no round after this time, check what there is, and fail', positive, 30)
  .parse()
  .opts<TrialPlan & { seed: string; nodes: string }>();

log.level = 'silent';
const testbed = new Testbed(await newSecrets(), Number(nodes));
const { dataDir } = testbed.stack;
const say = (line: string): void => console.log(`${seconds(performance.now()).padStart(8)}  ${line}`);

async function passes(name: string, plan: TrialPlan): Promise<boolean> {
  say(`The trial ${name} begins.`);
  const trial = new Trial(testbed, plan, new Random(`${seed}/${name}`));
  const history = await trial.run(({ faults, recoveryMs }, changes) =>
    say(
      `${faults.join(', ')}: ${recoveryMs ? `recovered in ${seconds(recoveryMs)}` : 'STUCK'}; ${changes} changes`,
    ),
  );
  const violations = check(history);
  summaryOf(history).forEach(say);
  say(`Tries repeated     ${tally(trial.ledger.setbacks)}`);
  say(`Failed to start    ${tally(testbed.countsOf('failedStarts'))}`);
  say(`Ended unasked      ${tally(testbed.countsOf('deaths'))}`);
  verdictOn(violations).forEach(say);
  if (violations.length > 0)
    writeFileSync(join(dataDir, 'history.json'), JSON.stringify({ ...history, stored: [...history.stored] }));
  if (!trial.hasReachedItsSize) say('The trial ended short of its faults or its changes.');
  return violations.length === 0 && trial.hasReachedItsSize;
}

async function run(): Promise<boolean> {
  say(`Starting two replicas of each service, PostgreSQL and ${nodes} NATS in ${dataDir}; seed ${seed}.`);
  await testbed.start();
  return (
    (await passes('without faults', { ...plan, faults: 0, changes: CALM_CHANGES })) &&
    passes('with faults', plan)
  );
}

/** Whatever ends the run, the children are stopped. */
const interruption = new Promise<never>((_, reject) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => reject(`Stopped by ${signal}.`));
  process.on('uncaughtException', reject);
  setTimeout(() => reject('The run did not end in time.'), (plan.minutes + GRACE_MINUTES) * 60_000);
});

const hasPassed = await Promise.race([run(), interruption]).catch((error: unknown) => console.error(error));
await testbed.stop();
if (hasPassed) rmSync(dataDir, { recursive: true });
say(hasPassed ? 'Passed.' : `Failed. The logs and the data are kept in ${dataDir}.`);
process.exit(hasPassed ? 0 : 1);
