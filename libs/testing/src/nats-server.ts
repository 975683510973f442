import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Child, natsServerProgram } from '@countersign/local-servers';

export interface NatsNode {
  config: string;
  dir: string;
  env: NodeJS.ProcessEnv;
  /** The loopback port that stands in for each of the configuration's. */
  ports: Record<number, number>;
  healthPath: string;
}

/** A real server on a shipped configuration, of which only the addresses and the data folder are changed. */
export function natsServer({ config, dir, env, ports, healthPath }: NatsNode): Child {
  mkdirSync(dir);
  const text = readFileSync(config, 'utf8')
    .replace(/"[\d.]+:(\d+)"/g, (_, port: string) => `"127.0.0.1:${ports[Number(port)]}"`)
    .replace('"/data"', JSON.stringify(dir));
  writeFileSync(join(dir, 'server.conf'), text);
  copyFileSync('k8s/base/nats/users.conf', join(dir, 'users.conf'));
  return new Child({
    name: 'nats',
    command: natsServerProgram(),
    args: ['--config', join(dir, 'server.conf')],
    options: { env },
    logFile: `${dir}.log`,
    isReady: () =>
      fetch(`http://127.0.0.1:${ports[8222]}${healthPath}`).then(
        ({ ok }) => ok,
        () => false,
      ),
  });
}
