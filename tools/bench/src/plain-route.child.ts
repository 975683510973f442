import fastify from 'fastify';
import pg from 'pg';
import { expose } from './harness/remote';

const route = {
  /** The least that a write over HTTP can cost: no authentication, no validation, and one insert. */
  async serve(connectionString: string): Promise<string> {
    const pool = new pg.Pool({ connectionString, max: 12 });
    await pool.query(
      'create table plain_writes (id bigint generated always as identity primary key, body jsonb)',
    );
    return fastify()
      .post('/graphql', async ({ body }) => {
        const text = 'insert into plain_writes (body) values ($1) returning id';
        return { data: (await pool.query({ name: 'write', text, values: [body] })).rows[0] };
      })
      .listen({ host: '127.0.0.1', port: 0 });
  },
};

export type PlainRouteMethods = typeof route;
expose(route);
