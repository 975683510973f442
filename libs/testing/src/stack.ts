import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AnswerOf, InputOf, Message, MessageClass } from '@countersign/contracts';
import {
  type LocalFile,
  localFile,
  type OperatorFile,
  operatorFile,
  type ProcessName,
} from '@countersign/local-servers';
import { Broker, ServiceClient } from '@countersign/messaging';
import pg from 'pg';
import { eventually } from './eventually';

export const CLI = join(process.cwd(), 'dist', 'cli', 'main.js');
export const SHARED_STACK = 'COUNTERSIGN_TEST_STACK';

export const scratchDir = (): string => mkdtempSync(join(tmpdir(), 'countersign-test-'));

/** A running stack, known by its data folder. */
export class Stack {
  constructor(readonly dataDir: string) {}

  get local(): LocalFile {
    return localFile(this.dataDir).read() as LocalFile;
  }

  get operator(): OperatorFile {
    return operatorFile(this.dataDir).read() as OperatorFile;
  }

  logOf(name: ProcessName): string {
    return readFileSync(join(this.dataDir, 'logs', `${name}.log`), 'utf8');
  }

  async asOperator<M extends Message>(type: MessageClass<M>, input: InputOf<M>): Promise<AnswerOf<M>> {
    const broker = await Broker.connect(this.operator.natsUrl, 'operator');
    return new ServiceClient(broker).ask(type, input).finally(() => broker.close());
  }

  /** Runs SQL as the superuser, for what the public API cannot show. */
  async sql<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    const client = new pg.Client({ connectionString: this.operator.databaseUrl });
    await client.connect();
    return (await client.query<Row>(text, values).finally(() => client.end())).rows;
  }
}

/** The stack that system tests share. Each test makes its own organization on it, and none disturbs its processes. */
export function sharedStack(): Stack {
  return new Stack(process.env[SHARED_STACK] as string);
}

/** A stack of a test's own, run by the real `countersign start`. */
export class OwnStack extends Stack {
  output = '';
  readonly supervisor: ChildProcess;
  readonly exited: Promise<unknown[]>;

  constructor(settings: NodeJS.ProcessEnv = {}) {
    super(settings.COUNTERSIGN_DATA_DIR ?? scratchDir());
    const env = {
      PATH: process.env.PATH,
      NODE_COMPILE_CACHE: join(process.cwd(), 'node_modules', '.cache', 'node'),
      COUNTERSIGN_PORT: '0',
      COUNTERSIGN_DATA_DIR: this.dataDir,
      COUNTERSIGN_WEBHOOK_ALLOW_CIDRS: '127.0.0.0/8',
      ...settings,
    };
    // The IPC channel makes the stack stop if the test's process dies.
    this.supervisor = spawn(process.execPath, [CLI, 'start'], {
      env,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const stream of [this.supervisor.stdout, this.supervisor.stderr])
      stream?.on('data', (text) => (this.output += text));
    this.exited = once(this.supervisor, 'close');
  }

  static async start(settings?: NodeJS.ProcessEnv): Promise<OwnStack> {
    const stack = new OwnStack(settings);
    while (!stack.output.includes('Countersign is ready')) {
      if (stack.supervisor.exitCode !== null) throw new Error(`The stack did not start: ${stack.output}`);
      await sleep(50);
    }
    return stack;
  }

  /** Sends SIGKILL to a child, and waits until the supervisor has replaced it. The new one may not be ready yet. */
  async kill(name: ProcessName): Promise<void> {
    const pid = this.local.pids[name] as number;
    process.kill(pid, 'SIGKILL');
    await eventually(() => {
      if (this.local.pids[name] === pid) throw new Error(`${name} was not started again`);
    });
  }

  async stop({ keepData = false } = {}): Promise<void> {
    this.supervisor.kill('SIGINT');
    await this.exited;
    if (!keepData && existsSync(this.dataDir)) rmSync(this.dataDir, { recursive: true });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
