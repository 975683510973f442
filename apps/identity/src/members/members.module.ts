import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { members, MemberView } from './member';
import { MemberHandlers } from './member.handlers';

const tables = migration(
  '0001-members',
  `
  create table members (
    id uuid primary key,
    organization_id uuid not null,
    user_id uuid not null,
    role_id uuid not null,
    unique (organization_id, user_id)
  );
  `,
);

@Capability({
  handlers: [MemberHandlers],
  aggregates: [members],
  entities: [MemberView],
  migrations: [tables],
})
export class MembersModule {}
