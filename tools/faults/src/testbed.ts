import { join } from 'node:path';
import { SERVICES, type ServiceName } from '@countersign/contracts';
import {
  Child,
  embeddedPostgres,
  freePort,
  operatorFile,
  provisionDatabase,
} from '@countersign/local-servers';
import { BARE_ENVIRONMENT, PROCESSES, scratchDir, Stack } from '@countersign/testing';
import { Brokers } from './brokers';
import { Supervised } from './supervised';

/** Two of every service. */
export const REPLICAS = PROCESSES.flatMap((service) => [`${service}-0`, `${service}-1`]);

/** A whole deployment on loopback, whose processes are all children of this one. */
export class Testbed {
  readonly stack = new Stack(scratchDir());
  readonly brokers: Brokers;
  readonly gateways: string[] = [];
  private readonly processes = new Map<string, Supervised>();
  private readonly monitors: string[] = [];

  constructor(
    private readonly secrets: NodeJS.Dict<string>,
    natsNodes: number,
  ) {
    this.brokers = new Brokers(this.stack.dataDir, secrets, natsNodes);
  }

  /** `postgres`, or one of `REPLICAS`. */
  process(name: string): Supervised {
    return this.processes.get(name) as Supervised;
  }

  countsOf(mishap: 'deaths' | 'failedStarts'): [name: string, count: number][] {
    return [...this.processes, ...this.brokers.nodes]
      .filter(([, each]) => each[mishap] > 0)
      .map(([name, each]) => [name, each[mishap]]);
  }

  async start(): Promise<void> {
    const [databaseUrls] = await Promise.all([this.startPostgres(), this.brokers.start()]);
    operatorFile(this.stack.dataDir).write({
      natsUrl: this.brokers.urlFor('operator'),
      databaseUrl: databaseUrls.superuser,
    });
    for (const name of REPLICAS) await this.addReplica(name, databaseUrls);
    await Promise.all(REPLICAS.map((name) => this.process(name).start()));
  }

  async isReady(): Promise<boolean> {
    const probes = this.monitors.map((monitor) =>
      fetch(`${monitor}/readyz`, { signal: AbortSignal.timeout(5000) }).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    return (await Promise.all(probes)).every(Boolean);
  }

  async stop(): Promise<void> {
    await Promise.all([
      ...[...this.processes].map(([name, each]) => each.retire(name === 'postgres' ? 'SIGQUIT' : 'SIGKILL')),
      this.brokers.stop(),
    ]);
  }

  private async startPostgres(): ReturnType<typeof provisionDatabase> {
    const { child, url } = embeddedPostgres({
      dir: join(this.stack.dataDir, 'postgres'),
      port: await freePort(),
      password: this.secrets.POSTGRES_PASSWORD as string,
      logFile: join(this.stack.dataDir, 'postgres.log'),
    });
    this.processes.set('postgres', new Supervised(child));
    await this.process('postgres').start();
    const passwords = SERVICES.map((service) => [
      service,
      this.secrets[`COUNTERSIGN_${service.toUpperCase()}_DATABASE_PASSWORD`],
    ]);
    return provisionDatabase(url, Object.fromEntries(passwords));
  }

  private async addReplica(name: string, databaseUrls: Record<ServiceName, string>): Promise<void> {
    const service = name.split('-')[0] as ServiceName | 'gateway';
    const [port, monitorPort] = [await freePort(), await freePort()];
    const own =
      service === 'gateway'
        ? { COUNTERSIGN_PORT: String(port) }
        : {
            DATABASE_URL: databaseUrls[service],
            COUNTERSIGN_ENCRYPTION_KEY: this.secrets.COUNTERSIGN_ENCRYPTION_KEY,
          };
    const env = {
      ...BARE_ENVIRONMENT,
      ...own,
      NATS_URL: this.brokers.urlFor(service),
      COUNTERSIGN_STREAM_REPLICAS: String(this.brokers.size),
      COUNTERSIGN_MONITOR_PORT: String(monitorPort),
      COUNTERSIGN_WEBHOOK_ALLOW_CIDRS: '127.0.0.0/8',
      COUNTERSIGN_LOG_LEVEL: 'warn',
    };
    const child = new Child({
      name,
      command: process.execPath,
      args: [join('dist', service, 'main.js')],
      options: { env },
      logFile: join(this.stack.dataDir, `${name}.log`),
    });
    this.processes.set(name, new Supervised(child));
    this.monitors.push(`http://127.0.0.1:${monitorPort}`);
    if (service === 'gateway') this.gateways.push(`http://127.0.0.1:${port}`);
  }
}
