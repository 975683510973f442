import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { UserHandlers } from './user.handlers';

const tables = migration(
  '0001-users',
  `
  create table users (id uuid primary key, name text not null, email text not null, password_hash text);
  create unique index on users (lower(email));
  `,
);

@Capability({ handlers: [UserHandlers], migrations: [tables] })
export class UsersModule {}
