import type { ServiceName } from '@countersign/contracts';
import { StartupError } from '@countersign/service';
import pg from 'pg';

const DATABASE = 'countersign';
/** Search needs it, and a service's role may not create extensions. */
export const DATABASE_EXTENSIONS = ['pg_trgm'];

async function asAdministrator(url: URL, work: (client: pg.Client) => Promise<void>): Promise<void> {
  const client = new pg.Client({ connectionString: url.href, connectionTimeoutMillis: 10_000 });
  try {
    await client.connect();
    await work(client).finally(() => client.end());
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartupError(
      `PostgreSQL at ${url.host} could not be provisioned (${message || code}); check DATABASE_URL.`,
    );
  }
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
    for (const extension of DATABASE_EXTENSIONS)
      await client.query(`create extension if not exists ${extension}`);
    for (const [service, password] of Object.entries(passwords)) {
      const role = `countersign_${service}`;
      const { rowCount } = await client.query('select from pg_roles where rolname = $1', [role]);
      await client.query(
        `${rowCount ? 'alter' : 'create'} role ${role} login password ${pg.escapeLiteral(password)}`,
      );
      // A hosted PostgreSQL's administrator is no superuser, and needs this to give, back up and restore a schema.
      await client.query(`grant ${role} to current_user`);
      await client.query(`create schema if not exists ${service} authorization ${role}`);
      urls[service] = Object.assign(new URL(url), { username: role, password }).href;
    }
  });
  return urls as Record<ServiceName | 'superuser', string>;
}
