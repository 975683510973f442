import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '@countersign/service';
import { Api } from '../api/api';
import { type Connection, withStack } from '../stack/with-stack';
import type { Step } from './context';
import { DemoReceiver } from './demo-receiver';
import { play } from './story';

const TIMEOUT_MS = 20_000;
/** How long to listen for events that should not come. */
const QUIET_MS = 300;

function stepsFor(receiver: DemoReceiver): Step {
  return async (title, expected, act) => {
    console.log(`\n${title}`);
    const result = await act();
    for (
      const deadline = Date.now() + TIMEOUT_MS;
      receiver.accepted.length < expected.length && Date.now() < deadline;
    )
      await sleep(20);
    await sleep(QUIET_MS);
    const [wanted, got] = [expected, receiver.accepted.splice(0)].map(
      (events) => events.toSorted().join(', ') || 'nothing',
    );
    if (got !== wanted)
      throw new StartupError(`The demo failed: it expected ${wanted}, and the receiver got ${got}.`);
    if (receiver.forgeries > 0) throw new StartupError('The demo failed: a signature was wrong.');
    return result;
  };
}

async function run({ url, apiKey, organization, library }: Connection): Promise<void> {
  const receiver = new DemoReceiver();
  try {
    const owner = new Api(url, { credential: apiKey, library: library.id });
    await play({
      owner,
      organizationId: organization.id,
      receiver,
      receiverUrl: await receiver.listen(),
      step: stepsFor(receiver),
    });
    console.log('\nEvery expected event came, signed, and no other.');
  } finally {
    receiver.close();
  }
}

export async function demo(): Promise<void> {
  const dataDir = mkdtempSync(join(tmpdir(), 'countersign-demo-'));
  // None of the user's settings apply, so that the demo cannot touch their servers.
  const env = {
    PATH: process.env.PATH,
    COUNTERSIGN_DATA_DIR: dataDir,
    COUNTERSIGN_PORT: '0',
    COUNTERSIGN_WEBHOOK_ALLOW_CIDRS: '127.0.0.0/8',
  };
  console.log('Starting a throw-away stack…');
  try {
    if (!(await withStack(env, run))) process.exitCode = 130;
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }
}
