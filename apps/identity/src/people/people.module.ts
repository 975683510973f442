import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { ErasureHooks } from './erasure-hooks';
import { ErasureHandlers } from './erasure.handlers';
import { LockoutStore } from './passwords/lockout.store';
import { PasswordChecks } from './passwords/password-checks';
import { PasswordFailureTable } from './passwords/password-failure.table';
import { UserTable } from './user.table';

const tables = migration(
  '0001-users',
  `
  create table users (
    id uuid primary key,
    name text not null,
    email text not null,
    password_hash text,
    is_verified boolean not null
  );
  create index on users (lower(email));

  create table password_failures (id text primary key, failures integer not null, ends_at timestamptz not null);
  create index on password_failures (ends_at);
  `,
);

@Capability({
  handlers: [ErasureHandlers],
  providers: [ErasureHooks, LockoutStore, PasswordChecks],
  exports: [ErasureHooks, LockoutStore, PasswordChecks],
  entities: [UserTable, PasswordFailureTable],
  migrations: [tables],
})
export class PeopleModule {}
