import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventually, scratchDir, Stack } from '@countersign/testing';
import { flushing } from '../harness/flushing-stack';

export const RELEASE = { version: '0.1.0', commit: 'ff38152' };

const cliIn = (folder: string): string => join(folder, 'dist', 'cli', 'main.js');

/** A built checkout of the release: the one that `BENCH_RELEASE_DIR` names, or one that is made from its commit once. */
function builtRelease(): string {
  const given = process.env.BENCH_RELEASE_DIR;
  if (given && !existsSync(cliIn(given)))
    throw new Error(`BENCH_RELEASE_DIR has no build: ${cliIn(given)} is missing.`);
  // Outside the repository, so that it finds none of today's packages.
  const folder = given ?? join(tmpdir(), `countersign-release-${RELEASE.commit}`);
  if (existsSync(cliIn(folder))) return folder;

  console.log(`Building ${RELEASE.version} in ${folder}`);
  mkdirSync(folder, { recursive: true });
  const sources = execFileSync('git', ['archive', RELEASE.commit], { maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', folder], { input: sources });
  // This script of the release installs its packages and servers, and builds it.
  execFileSync(process.execPath, ['scripts/run.mjs', 'countersign', '--help'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return folder;
}

/** The release's local stack, with NATS flushing each message. */
export class ReleasedStack extends Stack {
  private readonly supervisor;
  private readonly exited;
  private output = '';

  private constructor(settings: NodeJS.ProcessEnv) {
    const folder = builtRelease();
    super(scratchDir());
    const env = {
      PATH: process.env.PATH,
      COUNTERSIGN_PORT: '0',
      COUNTERSIGN_DATA_DIR: this.dataDir,
      COUNTERSIGN_WEBHOOK_ALLOW_CIDRS: '127.0.0.0/8',
      ...settings,
    };
    // The IPC channel makes the stack stop if the benchmark dies.
    this.supervisor = spawn(process.execPath, [cliIn(folder), 'start'], {
      env,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const stream of [this.supervisor.stdout, this.supervisor.stderr])
      stream?.on('data', (text) => (this.output += text));
    this.exited = once(this.supervisor, 'close');
  }

  static async start(settings: NodeJS.ProcessEnv = {}): Promise<ReleasedStack> {
    const stack = new ReleasedStack(settings);
    await eventually(() => {
      if (!stack.output.includes('Countersign is ready'))
        throw new Error(`${RELEASE.version} did not start: ${stack.output}`);
    }, 120_000);
    return flushing(stack);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.supervisor.kill('SIGINT');
    await this.exited;
    rmSync(this.dataDir, { recursive: true });
  }
}
