import { isIPv6 } from 'node:net';
import { SERVICES } from '@countersign/contracts';
import { freePort, tryPort } from '@countersign/local-servers';
import { type Setting, SETTINGS, StartupError } from '@countersign/service';

const MONITORED = ['gateway', ...SERVICES] as const;

export interface Address {
  url: string;
  port: number;
}

async function addressOf(setting: Setting<number>, wanted: number, env: NodeJS.ProcessEnv): Promise<Address> {
  const host = SETTINGS.host.read(env);
  const checked = wanted === 0 ? freePort({ host }) : tryPort(wanted, host).then(() => wanted);
  const port = await checked.catch((error: unknown) => {
    if (error instanceof StartupError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    const why = code === 'EADDRINUSE' ? 'is taken' : `cannot be opened on ${host} (${code})`;
    throw new StartupError(`Port ${wanted} ${why}; set ${setting.variable} to a free one.`);
  });
  const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return { port, url: `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}` };
}

export const gatewayAddress = (env: NodeJS.ProcessEnv): Promise<Address> =>
  addressOf(SETTINGS.port, SETTINGS.port.read(env), env);

/** The processes share one host here, so each needs a monitor port of its own. */
export async function monitorAddresses(
  env: NodeJS.ProcessEnv,
): Promise<Record<(typeof MONITORED)[number], Address> | undefined> {
  const first = SETTINGS.monitorPort.readIfSet(env);
  if (first === undefined) return undefined;
  const addresses = MONITORED.map(async (name, index) => [
    name,
    await addressOf(SETTINGS.monitorPort, first && first + index, env),
  ]);
  return Object.fromEntries(await Promise.all(addresses));
}
