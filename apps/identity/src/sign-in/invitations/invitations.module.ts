import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { PeopleModule } from '../../people/people.module';
import { AcceptanceHandlers } from './acceptance.handlers';
import { InvitationCleanup } from './invitation-cleanup';
import { InvitationMailer } from './invitation-mailer';
import { InvitationHandlers } from './invitation.handlers';
import { InvitationTable, InviteeTable } from './invitation.tables';
import { invitations } from './invitation.view';

const tables = migration(
  '0001-invitations',
  `
  create table invitations (
    id uuid primary key,
    organization_id uuid not null,
    role_id uuid,
    libraries jsonb not null,
    access_expires_at timestamptz,
    invited_by uuid not null,
    api_key_id uuid,
    created_at timestamptz not null,
    expires_at timestamptz not null,
    outcome text
  );
  create index on invitations (organization_id, id);

  create table invitees (
    id uuid primary key,
    email text not null,
    token_hash text not null unique,
    mailed_token_hash text unique,
    mail_due_at timestamptz,
    mail_attempts integer not null default 0,
    mailed_at timestamptz
  );
  create index on invitees (mail_due_at) where mail_due_at is not null;
  `,
);

@Capability({
  imports: [PeopleModule],
  handlers: [InvitationHandlers, AcceptanceHandlers],
  providers: [InvitationMailer, InvitationCleanup],
  aggregates: [invitations],
  entities: [InvitationTable, InviteeTable],
  migrations: [tables],
})
export class InvitationsModule {}
