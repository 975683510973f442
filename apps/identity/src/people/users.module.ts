import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { ErasureHandlers } from './erasure.handlers';
import { PasswordAttempts } from './password-attempts';
import { PasswordChecks } from './password-checks';
import { UserHandlers } from './user.handlers';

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
  handlers: [UserHandlers, ErasureHandlers],
  providers: [PasswordAttempts, PasswordChecks],
  exports: [PasswordAttempts, PasswordChecks],
  migrations: [tables],
})
export class UsersModule {}
