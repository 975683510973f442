import type pg from 'pg';
import type { Attempt } from './post';

/** The index is what it takes to show an endpoint's log. */
export const ATTEMPTS_TABLE = `
  create table if not exists baseline_attempts (
    endpoint integer not null,
    position bigint generated always as identity,
    delivery_id uuid not null,
    attempted_at timestamptz not null default now(),
    status integer not null,
    milliseconds integer not null,
    answer text not null,
    body text,
    primary key (endpoint, position)
  )`;

/** One statement for all of them. A queue that keeps its finished jobs has the bodies already. */
export async function logAttempts(
  pool: pg.Pool,
  attempts: Attempt[],
  { withBodies = false } = {},
): Promise<void> {
  const column = (name: keyof Attempt): unknown[] => attempts.map((attempt) => attempt[name]);
  await pool.query({
    name: 'log',
    text: `insert into baseline_attempts (endpoint, delivery_id, status, milliseconds, answer, body)
           select * from unnest($1::int[], $2::uuid[], $3::int[], $4::int[], $5::text[], $6::text[])`,
    values: [
      ...(['endpoint', 'id', 'status', 'milliseconds', 'answer'] as const).map(column),
      withBodies ? column('body') : [],
    ],
  });
}
