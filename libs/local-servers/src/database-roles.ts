import type { ServiceName } from '@countersign/contracts';
import pg from 'pg';

const DATABASE = 'countersign';

async function asAdministrator(url: URL, work: (client: pg.Client) => Promise<void>): Promise<void> {
  const client = new pg.Client({ connectionString: url.href });
  await client.connect();
  await work(client).finally(() => client.end());
}

/** Gives each service a role that owns its schema and can reach no other. Answers with each one's URL. */
export async function provisionDatabase(
  superuserUrl: string,
  passwords: Record<ServiceName, string>,
): Promise<Record<ServiceName | 'superuser', string>> {
  const url = new URL(superuserUrl);
  await asAdministrator(url, async (client) => {
    const { rowCount } = await client.query('select from pg_database where datname = $1', [DATABASE]);
    if (rowCount === 0) await client.query(`create database ${DATABASE}`);
  });

  url.pathname = DATABASE;
  const urls: Record<string, string> = { superuser: url.href };
  await asAdministrator(url, async (client) => {
    // Search needs it, and a service's role may not create extensions.
    await client.query('create extension if not exists pg_trgm');
    for (const [service, password] of Object.entries(passwords)) {
      const role = `countersign_${service}`;
      const { rowCount } = await client.query('select from pg_roles where rolname = $1', [role]);
      if (rowCount === 0)
        await client.query(`create role ${role} login password ${pg.escapeLiteral(password)}`);
      await client.query(`create schema if not exists ${service} authorization ${role}`);
      urls[service] = Object.assign(new URL(url), { username: role, password }).href;
    }
  });
  return urls as Record<ServiceName | 'superuser', string>;
}
