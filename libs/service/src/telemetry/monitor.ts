import { once } from 'node:events';
import { createServer } from 'node:http';
import { log } from '../log';
import { StartupError } from '../settings';
import { readiness } from './health';
import { startMetrics } from './metrics';

export interface Page {
  status: number;
  type: string;
  body: string;
}

const json = (status: number, body: object): Page => ({
  status,
  type: 'application/json',
  body: JSON.stringify(body),
});

/** Liveness asks nothing of PostgreSQL or NATS, since a restart would not mend them. */
export const PROBES: Record<string, () => Promise<Page>> = {
  '/healthz': async () => json(200, { status: 'alive' }),
  '/readyz': async () => {
    const found = await readiness();
    return json(found.status === 'ready' ? 200 : 503, found);
  },
};

/** Serves probes and metrics for as long as the process lives, on a port that is not for the public. */
export async function startMonitor(port: number, host: string): Promise<void> {
  const scrape = await startMetrics();
  const pages = new Map(Object.entries(PROBES)).set('/metrics', async () => ({
    status: 200,
    type: 'text/plain; version=0.0.4; charset=utf-8',
    body: await scrape(),
  }));
  const missing = async (): Promise<Page> => json(404, { paths: [...pages.keys()] });

  const server = createServer(({ url = '' }, response) => {
    (pages.get(url.replace(/\?.*/, '')) ?? missing)().then(
      ({ status, type, body }) => response.writeHead(status, { 'content-type': type }).end(body),
      (err: unknown) => {
        log.error({ err }, 'could not answer a probe or scrape');
        response.writeHead(500).end();
      },
    );
  });
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartupError(
      `Cannot listen on ${host}:${port} (${code}); set COUNTERSIGN_MONITOR_PORT to a free port.`,
    );
  });
}
