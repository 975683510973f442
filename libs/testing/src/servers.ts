import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  embeddedNats,
  embeddedPostgres,
  freePort,
  NATS_USERS,
  natsConfiguration,
  type NatsUser,
} from '@countersign/local-servers';
import { scratchDir } from './stack';

const PASSWORD = 'test';
const passwords = Object.fromEntries(NATS_USERS.map((user) => [user, PASSWORD])) as Record<NatsUser, string>;

/** PostgreSQL and NATS without the services, for the libraries' own tests. */
export interface Servers {
  databaseUrl: string;
  natsUrlFor(user: NatsUser): string;
  stop(): Promise<void>;
}

async function dockerAnswers(): Promise<boolean> {
  if (!process.env.DOCKER_HOST && !existsSync('/var/run/docker.sock')) return false;
  const { getContainerRuntimeClient } = await import('testcontainers');
  return getContainerRuntimeClient().then(
    () => true,
    () => false,
  );
}

async function inContainers(): Promise<Servers> {
  const { GenericContainer, Wait } = await import('testcontainers');
  const [postgres, nats] = await Promise.all([
    new GenericContainer('postgres:18-alpine')
      .withEnvironment({ POSTGRES_PASSWORD: PASSWORD })
      .withExposedPorts(5432)
      .withWaitStrategy(Wait.forLogMessage('ready to accept connections', 2))
      .start(),
    new GenericContainer('nats:2.14-alpine')
      .withCopyContentToContainer([
        { content: natsConfiguration('0.0.0.0:4222', '/data', passwords), target: '/server.conf' },
      ])
      .withCommand(['--config', '/server.conf'])
      .withExposedPorts(4222)
      .withWaitStrategy(Wait.forLogMessage('Server is ready'))
      .start(),
  ]);
  return {
    databaseUrl: `postgres://postgres:${PASSWORD}@${postgres.getHost()}:${postgres.getMappedPort(5432)}/postgres`,
    natsUrlFor: (user) => `nats://${user}:${PASSWORD}@${nats.getHost()}:${nats.getMappedPort(4222)}`,
    stop: async () => void (await Promise.all([postgres.stop(), nats.stop()])),
  };
}

async function embedded(): Promise<Servers> {
  const dir = scratchDir();
  const plan = async (name: string): Promise<{ dir: string; port: number; logFile: string }> => ({
    dir: join(dir, name),
    port: await freePort(),
    logFile: join(dir, `${name}.log`),
  });
  const postgres = embeddedPostgres({ ...(await plan('postgres')), password: PASSWORD });
  const nats = embeddedNats({ ...(await plan('nats')), passwords });
  await Promise.all([postgres.child.start(), nats.child.start()]);
  return {
    databaseUrl: postgres.url,
    natsUrlFor: nats.urlFor,
    async stop() {
      await Promise.all([postgres.child.stop(), nats.child.stop()]);
      rmSync(dir, { recursive: true });
    },
  };
}

export async function startServers(): Promise<Servers> {
  return (await dockerAnswers()) ? inContainers() : embedded();
}
