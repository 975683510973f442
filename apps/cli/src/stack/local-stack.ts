import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type ServiceName, SERVICES } from '@countersign/contracts';
import {
  Child,
  embeddedNats,
  embeddedPostgres,
  freePort,
  type LocalFile,
  localFile,
  type NatsUser,
  operatorFile,
  provisionDatabase,
} from '@countersign/local-servers';
import { checkSettings, SETTINGS, StartupError } from '@countersign/service';
import { dataDirOf } from '../settings/folders';
import { gatewayAddress, monitorAddresses } from './addresses';
import { foundFirstOrganization } from './first-owner';
import { type Installation, installationFile, newInstallation, prepareDataDir } from './installation';
import { ProcessRegister } from './process-register';

/** As in its container. On a large machine, Node would otherwise keep 128 MB for young objects alone. */
const DISPATCHER_FLAGS = ['--max-semi-space-size=16'];
/** `--enable-source-maps` would also load the packages' maps, which take 14 MB. The images ship without those. */
const OWN_SOURCE_MAPS =
  '--import=data:text/javascript,(await import("node:module")).setSourceMapsSupport(true,{nodeModules:false})';

type DatabaseUrls = Record<ServiceName | 'superuser', string>;

/** PostgreSQL, NATS and the four services as supervised children of this process. */
export class LocalStack {
  readonly dataDir: string;
  private readonly register: ProcessRegister;
  private readonly servers: Child[] = [];
  private readonly services: Child[] = [];
  private published: Omit<LocalFile, 'pids'> | undefined;
  private ownsDataDir = false;
  private stopping = false;

  constructor(
    private readonly env: NodeJS.ProcessEnv,
    private readonly report: (line: string) => void,
  ) {
    checkSettings(env);
    this.dataDir = dataDirOf(env);
    this.register = new ProcessRegister(this.dataDir);
  }

  async start(): Promise<Omit<LocalFile, 'pids'>> {
    const installation = await this.takeDataDir();
    const { url, port } = await gatewayAddress(this.env);
    const monitors = await monitorAddresses(this.env);

    const [natsUrlFor, databaseUrls] = await Promise.all([
      this.startNats(installation),
      this.startPostgres(installation),
    ]);
    const givenKey = SETTINGS.encryptionKey.readIfSet(this.env);
    const secondaryKey =
      SETTINGS.secondaryEncryptionKey.readIfSet(this.env) ?? installation.previousEncryptionKey;
    await Promise.all([
      this.startService('gateway', {
        NATS_URL: natsUrlFor('gateway'),
        COUNTERSIGN_PORT: String(port),
        DATABASE_URL: '',
        COUNTERSIGN_ENCRYPTION_KEY: '',
        COUNTERSIGN_SECONDARY_ENCRYPTION_KEY: '',
        COUNTERSIGN_MONITOR_PORT: monitors?.gateway.port.toString(),
      }),
      ...SERVICES.map((name) =>
        this.startService(name, {
          NATS_URL: natsUrlFor(name),
          DATABASE_URL: databaseUrls[name],
          COUNTERSIGN_PUBLIC_URL: SETTINGS.publicUrl.readIfSet(this.env) ?? url,
          COUNTERSIGN_ENCRYPTION_KEY: givenKey ?? installation.encryptionKey,
          COUNTERSIGN_SECONDARY_ENCRYPTION_KEY: secondaryKey,
          COUNTERSIGN_MONITOR_PORT: monitors?.[name].port.toString(),
        }),
      ),
    ]);

    const owner =
      installation.owner ?? (await foundFirstOrganization(natsUrlFor('operator'), installation.foundingKey));
    installationFile(this.dataDir).write({ ...installation, owner, keyIsGiven: givenKey !== undefined });
    operatorFile(this.dataDir).write({
      natsUrl: natsUrlFor('operator'),
      databaseUrl: databaseUrls.superuser,
      monitors:
        monitors && Object.fromEntries(Object.entries(monitors).map(([name, { url }]) => [name, url])),
    });
    this.published = { url, ...owner, nats: credentialsIn(natsUrlFor('ingest')) };
    this.publish();
    return this.published;
  }

  /** For work on the data of a stack that is stopped. Gives the superuser's URL. */
  async startDatabaseAlone(): Promise<string> {
    return (await this.startPostgres(await this.takeDataDir())).superuser;
  }

  /** The gateway goes first and the servers last, so that work under way can finish. */
  async stop(): Promise<void> {
    if (!this.ownsDataDir) return;
    this.stopping = true;
    this.unpublish();
    for (const group of [this.services.slice(0, 1), this.services.slice(1), this.servers]) {
      await Promise.all(group.map((child) => child.stop()));
    }
    this.register.release();
  }

  private async takeDataDir(): Promise<Installation> {
    prepareDataDir(this.dataDir);
    await this.register.takeOver();
    this.ownsDataDir = true;
    this.unpublish();

    const installation = installationFile(this.dataDir).read() ?? newInstallation();
    installation.ports = {
      postgres: await freePort({ preferred: installation.ports.postgres }),
      nats: await freePort({ preferred: installation.ports.nats }),
    };
    installationFile(this.dataDir).write(installation);
    return installation;
  }

  private async startNats({
    ports,
    natsPasswords: passwords,
  }: Installation): Promise<(user: NatsUser) => string> {
    const external = SETTINGS.natsUrl.readIfSet(this.env);
    if (external) return () => external;
    const nats = embeddedNats({
      dir: join(this.dataDir, 'nats'),
      port: ports.nats as number,
      passwords,
      logFile: this.logFile('nats'),
    });
    await this.supervise(nats.child, this.servers);
    return nats.urlFor;
  }

  private async startPostgres({
    ports,
    databasePasswords: { superuser: password, ...passwords },
  }: Installation): Promise<DatabaseUrls> {
    const external = SETTINGS.databaseUrl.readIfSet(this.env);
    if (external) return { identity: external, content: external, dispatcher: external, superuser: external };
    const postgres = embeddedPostgres({
      dir: join(this.dataDir, 'postgres'),
      port: ports.postgres as number,
      password,
      logFile: this.logFile('postgres'),
    });
    await this.supervise(postgres.child, this.servers);
    return provisionDatabase(postgres.url, passwords);
  }

  private startService(name: string, settings: NodeJS.ProcessEnv): Promise<void> {
    const args = [
      OWN_SOURCE_MAPS,
      ...(name === 'dispatcher' ? DISPATCHER_FLAGS : []),
      join(import.meta.dirname, '..', name, 'main.js'),
    ];
    const env = { NODE_COMPILE_CACHE: join(this.dataDir, 'cache'), ...this.env, ...settings };
    return this.supervise(
      new Child({ name, command: process.execPath, args, options: { env }, logFile: this.logFile(name) }),
      this.services,
    );
  }

  private async supervise(child: Child, group: Child[]): Promise<void> {
    if (this.stopping) throw new StartupError('The start was interrupted.');
    const { name } = child.plan;
    group.push(child);
    child.onDeath = (how) => this.report(`${name} died (${how}), and is started again.`);
    child.onSpawn = (pid) => {
      this.register.record(name, pid);
      this.publish();
    };
    await child.start();
  }

  private publish(): void {
    if (!this.published || this.stopping) return;
    const pids = Object.fromEntries(
      [...this.services, ...this.servers].map(({ plan, pid }) => [plan.name, pid]),
    );
    localFile(this.dataDir).write({ ...this.published, pids });
  }

  private unpublish(): void {
    for (const file of [localFile, operatorFile]) rmSync(file(this.dataDir).path, { force: true });
  }

  private logFile(name: string): string {
    return join(this.dataDir, 'logs', `${name}.log`);
  }
}

function credentialsIn(natsUrl: string): LocalFile['nats'] {
  const { protocol, host, username, password } = new URL(natsUrl.split(',')[0] as string);
  return {
    url: `${protocol}//${host}`,
    user: decodeURIComponent(username),
    password: decodeURIComponent(password),
  };
}
