import type pg from 'pg';

/**
 * Kysely keeps a transaction's connection if its BEGIN or ROLLBACK fails, as they do when the server has gone. After
 * a restart or two of PostgreSQL the pool would hold only dead connections, so this returns them as they break.
 */
export function releaseBrokenConnections(pool: pg.Pool): void {
  const lent = new WeakSet<pg.PoolClient>();
  pool.on('acquire', (client) => lent.add(client));
  pool.on('release', (_error, client) => lent.delete(client));
  pool.on('connect', (client) =>
    client.on('error', (error) => {
      if (!lent.has(client)) return;
      client.release(error);
      // Its borrower may yet release it too, which the pool takes for a mistake.
      client.release = () => undefined;
    }),
  );
}
