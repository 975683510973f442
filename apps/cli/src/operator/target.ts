import { operatorFile, type OperatorFile } from '@countersign/local-servers';
import { Broker, ServiceClient } from '@countersign/messaging';
import { SETTINGS, StartupError } from '@countersign/service';
import { dataDirOf } from '../settings/folders';
import { LocalStack } from '../stack/local-stack';
import { ProcessRegister } from '../stack/process-register';

const BROKER_PATIENCE_MS = 2000;

/** The connections of the data folder's stack, while it runs. */
export function runningStack(env: NodeJS.ProcessEnv): OperatorFile | undefined {
  const dataDir = dataDirOf(env);
  return new ProcessRegister(dataDir).supervisor() ? operatorFile(dataDir).read() : undefined;
}

/** Talks to the deployment at NATS_URL, or else to the running local stack. */
export async function asOperator<T>(
  work: (services: ServiceClient) => Promise<T>,
  env = process.env,
): Promise<T> {
  const natsUrl = SETTINGS.natsUrl.readIfSet(env) ?? runningStack(env)?.natsUrl;
  if (!natsUrl) {
    throw new StartupError(
      `No stack is running from ${dataDirOf(env)}; start it, or set NATS_URL to a deployment's operator user.`,
    );
  }
  const broker = await Broker.connect(natsUrl, 'operator', BROKER_PATIENCE_MS);
  return work(new ServiceClient(broker)).finally(() => broker.close());
}

/** Runs the PostgreSQL of a stopped local stack for as long as `work` takes. */
export async function withLocalDatabase<T>(work: (databaseUrl: string) => Promise<T>): Promise<T> {
  const stack = new LocalStack(process.env, console.error);
  const interrupt = (): void => void stack.stop().then(() => process.exit(130));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, interrupt);
  try {
    return await work(await stack.startDatabaseAlone());
  } finally {
    await stack.stop();
  }
}
