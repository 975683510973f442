import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { scratchDir } from '@countersign/testing';
import { now, type Size } from './harness/measure';
import { row, spread } from './harness/report';

/** Runs the command as a user would, and gives the seconds until it says that it is ready. */
async function secondsToReady(dataDir: string): Promise<number> {
  const startedAt = now();
  const npm = spawn('npm', ['start'], {
    env: { ...process.env, COUNTERSIGN_PORT: '0', COUNTERSIGN_DATA_DIR: dataDir },
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: true,
  });
  let [output, readyAt] = ['', 0];
  npm.stdout.on('data', (text: Buffer) => {
    if (readyAt || !(output += text.toString()).includes('Countersign is ready')) return;
    readyAt = now();
    // To the whole group, as Ctrl-C does.
    process.kill(-(npm.pid as number), 'SIGINT');
  });
  await once(npm, 'close');
  assert(readyAt, `npm start ended before it was ready: ${output}`);
  return (readyAt - startedAt) / 1000;
}

export async function* start({ rounds }: Size): AsyncGenerator<string> {
  const [first, later]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const dataDir = scratchDir();
    try {
      first.push(await secondsToReady(dataDir));
      later.push(await secondsToReady(dataDir));
    } finally {
      rmSync(dataDir, { recursive: true });
    }
  }
  yield 'From `npm start` to ready, once installed and built';
  yield row('With an empty data folder', spread(first, 's'));
  yield row('With its data', spread(later, 's'));
}
