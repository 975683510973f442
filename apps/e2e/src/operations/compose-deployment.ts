import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Child, embeddedPostgres, freePort } from '@countersign/local-servers';
import {
  BARE_ENVIRONMENT,
  eventually,
  interpolate,
  type Json,
  natsServer,
  newSecrets,
  node,
  type Outcome,
  PROCESSES,
  readCompose,
  scratchDir,
} from '@countersign/testing';

function succeeded({ code, output }: Outcome): void {
  if (code !== 0) throw new Error(output);
}

/**
 * docker-compose.yml without containers. Each service runs from a folder laid out as its image is, with the command and
 * environment that the file gives it; only the addresses are changed, to free ports on loopback.
 */
export class ComposeDeployment {
  readonly dir = scratchDir();
  readonly logs: Record<string, string> = {};
  readonly running: Record<string, ChildProcess> = {};
  private readonly services: Json = readCompose().services;
  private readonly ports: Record<string, number> = {};
  private readonly servers: Child[] = [];

  /** `variables` is the .env file. */
  constructor(readonly variables: NodeJS.Dict<string>) {}

  get url(): string {
    return `http://127.0.0.1:${this.ports.http}`;
  }

  monitorOf(name: string): string {
    return `http://127.0.0.1:${this.ports[name]}`;
  }

  /** All that comes before the services: images, servers and provisioning. */
  async prepare(): Promise<void> {
    Object.assign(this.variables, await newSecrets());
    for (const name of [...PROCESSES, 'http', 'postgres', 'nats', 'natsMonitor'])
      this.ports[name] = await freePort();
    const nats = natsServer({
      config: 'deploy/nats.conf',
      dir: join(this.dir, 'nats'),
      env: this.environmentOf('nats'),
      ports: { 4222: this.ports.nats as number, 8222: this.ports.natsMonitor as number },
      healthPath: '/healthz',
    });
    this.servers.push(nats);
    const assemble = (app: string): Promise<void> =>
      node(['scripts/assemble.mjs', app, join(this.dir, app)]).then(succeeded);
    await Promise.all([...[...PROCESSES, 'cli'].map(assemble), nats.start(), this.startPostgres()]);
    succeeded(await this.run('provision'));
  }

  async startPostgres(folder = 'postgres'): Promise<void> {
    const { child } = embeddedPostgres({
      dir: join(this.dir, folder),
      port: this.ports.postgres as number,
      password: this.environmentOf('postgres').POSTGRES_PASSWORD as string,
      logFile: join(this.dir, 'postgres.log'),
    });
    this.servers.push(child);
    await child.start();
  }

  async stopPostgres(): Promise<void> {
    await this.servers.findLast(({ plan }) => plan.name === 'postgres')?.stop();
  }

  /** As `docker compose run` would, for a service that ends by itself. */
  run(name: string, ...args: string[]): Promise<Outcome> {
    const { build, command } = this.services[name];
    const entrypoint = /^ENTRYPOINT (.*)$/m.exec(readFileSync('Dockerfile', 'utf8'))?.[1] as string;
    const [, ...line] = [
      ...(build.target === 'cli' ? JSON.parse(entrypoint) : []),
      ...(args.length > 0 ? args : command),
    ];
    return node(line, this.environmentOf(name), join(this.dir, build.target));
  }

  async up(...names: string[]): Promise<void> {
    await Promise.all(names.map((name) => this.start(name)));
  }

  /** Sends SIGTERM, and gives the exit codes. */
  stop(...names: string[]): Promise<(number | null)[]> {
    return Promise.all(
      names.map(async (name) => {
        const child = this.running[name];
        if (child?.kill('SIGTERM')) await once(child, 'close');
        return child?.exitCode ?? null;
      }),
    );
  }

  /** The exit code of the compose file's health check. */
  async healthOf(name: string): Promise<number> {
    const [, , ...args] = this.services[name].healthcheck.test as string[];
    return (await node(args.map((arg) => arg.replace('http://127.0.0.1:9464', this.monitorOf(name))))).code;
  }

  async down(): Promise<void> {
    await this.stop(...PROCESSES);
    await Promise.all(this.servers.map((server) => server.stop()));
    rmSync(this.dir, { recursive: true });
  }

  private async start(name: string): Promise<void> {
    const { build, command } = this.services[name];
    const child = spawn(process.execPath, command.slice(1), {
      cwd: join(this.dir, build.target),
      env: { ...BARE_ENVIRONMENT, ...this.environmentOf(name) },
      // The IPC channel makes it stop if the test's process dies.
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    this.running[name] = child;
    this.logs[name] = '';
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (text) => (this.logs[name] += text));
    await eventually(async () => {
      if (child.exitCode === null && !(await fetch(`${this.monitorOf(name)}/readyz`)).ok)
        throw new Error(this.logs[name]);
    }, 120_000);
    if (child.exitCode !== null) throw new Error(`${name} did not start: ${this.logs[name]}`);
  }

  private environmentOf(name: string): NodeJS.ProcessEnv {
    const onLoopback: Record<string, string> = {
      COUNTERSIGN_HOST: '127.0.0.1',
      COUNTERSIGN_PORT: String(this.ports.http),
      COUNTERSIGN_MONITOR_PORT: String(this.ports[name]),
    };
    const entries = Object.entries<string>(this.services[name].environment).map(([variable, text]) => [
      variable,
      onLoopback[variable] ??
        interpolate(text, this.variables)
          .replace('@postgres:5432', `@127.0.0.1:${this.ports.postgres}`)
          .replace('@nats:4222', `@127.0.0.1:${this.ports.nats}`),
    ]);
    return Object.fromEntries(entries);
  }
}
