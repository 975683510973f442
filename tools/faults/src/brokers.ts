import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { INGEST_STREAM } from '@countersign/contracts';
import { freePort, type NatsUser } from '@countersign/local-servers';
import { Broker } from '@countersign/messaging';
import { eventually, natsServer } from '@countersign/testing';
import { jetstreamManager, type StreamInfo } from '@nats-io/jetstream';
import { Supervised } from './supervised';

type Ports = Record<4222 | 6222 | 8222, number>;

/** NATS as it is shipped: Compose's one server, or Kubernetes' cluster of three. */
export class Brokers {
  readonly nodes = new Map<string, Supervised>();
  /** As in `History`. Its length is the present generation. */
  readonly wipedFrom: number[] = [];
  private readonly ports: Ports[] = [];

  constructor(
    private readonly dir: string,
    private readonly secrets: NodeJS.Dict<string>,
    readonly size: number,
  ) {}

  async start(): Promise<void> {
    while (this.ports.length < this.size)
      this.ports.push({ 4222: await freePort(), 6222: await freePort(), 8222: await freePort() });
    const routes = this.ports.map((ports, index) => [
      `ROUTE_${index}`,
      `nats://cluster:${this.secrets.NATS_CLUSTER_PASSWORD}@127.0.0.1:${ports[6222]}`,
    ]);
    for (const [index, ports] of this.ports.entries()) {
      const name = `nats-${index}`;
      const server = natsServer({
        config: this.size > 1 ? 'k8s/base/nats/server.conf' : 'deploy/nats.conf',
        dir: join(this.dir, name),
        env: { ...this.secrets, ...Object.fromEntries(routes), POD_NAME: name },
        ports,
        healthPath: '/healthz',
      });
      this.nodes.set(name, new Supervised(server));
    }
    await this.onEach((node) => node.start());
  }

  urlFor(user: NatsUser): string {
    const password = this.secrets[`NATS_${user.toUpperCase()}_PASSWORD`];
    return this.ports.map((ports) => `nats://${user}:${password}@127.0.0.1:${ports[4222]}`).join(',');
  }

  async info(stream: string): Promise<StreamInfo> {
    const broker = await Broker.connect(this.urlFor('dispatcher'), 'dispatcher');
    const manager = await jetstreamManager(broker.connection, { checkAPI: false });
    return eventually(() => manager.streams.info(stream)).finally(() => broker.close());
  }

  async leaderOf(stream: string): Promise<Supervised> {
    return eventually(async () => {
      const leader = this.nodes.get((await this.info(stream)).cluster?.leader ?? '');
      if (!leader) throw new Error(`${stream} has no leader.`);
      return leader;
    });
  }

  killAll(downMs: number): Promise<void> {
    return this.onEach((node) => node.restart('SIGKILL', downMs));
  }

  async wipeAll(downMs: number): Promise<void> {
    const { state } = await this.info(INGEST_STREAM);
    await this.onEach((node) => node.stop('SIGKILL'));
    await this.onEach((_, name) => rm(join(this.dir, name, 'jetstream'), { recursive: true }));
    // Acknowledgements that were on their way are read meanwhile, and count for the old generation.
    await sleep(downMs);
    this.wipedFrom.push(state.first_seq);
    await this.onEach((node) => node.start());
  }

  stop(): Promise<void> {
    return this.onEach((node) => node.retire('SIGKILL'));
  }

  private async onEach(act: (node: Supervised, name: string) => Promise<void>): Promise<void> {
    await Promise.all([...this.nodes].map(([name, node]) => act(node, name)));
  }
}
