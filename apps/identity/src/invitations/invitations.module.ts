import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/event-store';
import { invitations, InvitationView } from './invitation';
import { InvitationHandlers } from './invitation.handlers';

const tables = migration(
  '0001-invitations',
  `
  create table invitations (
    id uuid primary key,
    organization_id uuid not null,
    role_id uuid not null,
    expires_at timestamptz not null,
    accepted_by uuid
  );

  -- The part of an invitation that stays out of the log.
  create table invitees (id uuid primary key, token_hash text not null unique, email text not null);
  `,
);

@Capability({
  handlers: [InvitationHandlers],
  aggregates: [invitations],
  entities: [InvitationView],
  migrations: [tables],
})
export class InvitationsModule {}
