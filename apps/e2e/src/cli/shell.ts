import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BARE_ENVIRONMENT, CLI, eventually, type Json, type Tenant } from '@countersign/testing';

export class Run {
  stdout = '';
  stderr = '';
  code?: number;
  readonly ended: Promise<Run>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.ended = once(child, 'close').then(([code]) => Object.assign(this, { code }));
  }

  /** Waits for the command to print something, and gives the match. */
  says(pattern: RegExp): Promise<string[]> {
    return eventually(() => {
      const match = pattern.exec(this.stderr + this.stdout);
      if (!match) throw new Error(`No ${pattern} in: ${this.stderr}${this.stdout}`);
      return match;
    });
  }
}

/** A user's shell, whose working, data and configuration folders are temporary. */
export class Shell {
  readonly dir = mkdtempSync(join(tmpdir(), 'countersign-cli-'));
  readonly credentials = join(this.dir, 'config', 'credentials.json');
  env: NodeJS.ProcessEnv = {};
  private readonly runs: Run[] = [];

  /** Makes it look as if the tenant were the first of a stack that runs from the data folder. */
  hasLocalStack({ api, libraryId }: Tenant, gateway = process.pid): void {
    const local = {
      url: api.url,
      apiKey: api.headers['x-api-key'],
      library: { id: libraryId },
      pids: { gateway },
    };
    this.write('local.json', JSON.stringify(local));
  }

  write(name: string, text: string): void {
    writeFileSync(join(this.dir, name), text);
  }

  start(args: string[], input = ''): Run {
    const folders = { COUNTERSIGN_DATA_DIR: this.dir, COUNTERSIGN_CONFIG_DIR: join(this.dir, 'config') };
    const env = { ...BARE_ENVIRONMENT, ...folders, ...this.env };
    const run = new Run(spawn(process.execPath, [CLI, ...args], { cwd: this.dir, env }));
    run.child.stdin?.end(input);
    this.runs.push(run);
    return run;
  }

  run(...args: string[]): Promise<Run> {
    return this.start(args).ended;
  }

  /** The output of a command that must succeed. */
  async json(...args: string[]): Promise<Json> {
    const { code, stdout, stderr } = await this.run(...args, '--json');
    if (code !== 0) throw new Error(`${args.join(' ')} ended with ${code}: ${stderr}${stdout}`);
    return JSON.parse(stdout);
  }

  close(): void {
    for (const { child } of this.runs) child.kill('SIGKILL');
    rmSync(this.dir, { recursive: true, force: true });
  }
}
