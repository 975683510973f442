import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, email, flag, id, list, nullable, object, text, time } from '../shapes/types';
import { newPassword, personName, User } from './users';

const STATUSES = ['pending', 'accepted', 'revoked', 'expired'] as const;
export type InvitationStatus = (typeof STATUSES)[number];

const status = choice('InvitationStatus', STATUSES);
const token = text({ min: 1, max: 200 });

export class InvitedLibraryRole {
  @Field(id) libraryId!: string;
  @Field(id) roleId!: string;
}

export class Invitation {
  @Field(id) id!: string;
  @Field(nullable(email), { description: 'Null once the person is erased.' }) email!: string | null;
  @Field(nullable(id)) roleId!: string | null;
  @Field(list(object(InvitedLibraryRole))) libraries!: InvitedLibraryRole[];
  @Field(status) status!: InvitationStatus;
  @Field(id) invitedBy!: string;
  @Field(time) createdAt!: string;
  @Field(time) expiresAt!: string;
  @Field(nullable(time)) accessExpiresAt!: string | null;
  @Field(nullable(time)) mailedAt!: string | null;
}

export class IssuedInvitation extends Invitation {
  @Field(text(), { description: 'Shown only this once.' }) token!: string;
  @Field(text(), { description: 'Holds the token.' }) link!: string;
}

export class Invite extends command('identity.invitations.create', {
  summary: 'Invites a person into an organization role, library roles, or both.',
  permission: 'organization.users.invite',
  on: 'organization',
  answer: object(IssuedInvitation),
}) {
  @Field(email) email!: string;
  @Optional(id, { description: 'Leave it out for a guest.' }) roleId?: string;
  @Optional(list(object(InvitedLibraryRole), { max: 100 })) libraries?: InvitedLibraryRole[];
  @Optional(time, { description: 'In 7 days by default, and 30 at most.' }) expiresAt?: string;
  @Optional(time, { description: 'When the roles that it gives end.' }) accessExpiresAt?: string;
}

export class ListInvitations extends paged(
  query('identity.invitations.list', {
    summary: 'Lists invitations, newest first.',
    permission: 'organization.users.invite',
    on: 'organization',
    answer: page(Invitation, 'invitations'),
  }),
) {
  @Optional(status) status?: InvitationStatus;
}

export class RevokeInvitation extends command('identity.invitations.revoke', {
  summary: 'Makes an invitation unusable.',
  permission: 'organization.users.invite',
  on: entity('invitation'),
  answer: flag,
}) {
  @Field(id) id!: string;
}

export class InvitationPreview {
  @Field(text()) organizationName!: string;
  @Field(email) email!: string;
  @Field(nullable(text())) roleName!: string | null;
  @Field(flag, { description: 'Whether accepting takes an existing password.' }) hasAccount!: boolean;
  @Field(time) expiresAt!: string;
}

export class PreviewInvitation extends query('identity.invitations.preview', {
  summary: 'Says what an invitation is for, without using it.',
  permission: 'anyone',
  answer: object(InvitationPreview),
}) {
  @Field(token) token!: string;
}

export class SignedIn {
  @Field(object(User)) user!: User;
  @Field(id) organizationId!: string;
  @Field(text(), { description: 'A Bearer token.' }) token!: string;
}

export class AcceptInvitation extends command('identity.invitations.accept', {
  summary: 'Joins the inviting organization. An address that has an account needs that account’s password.',
  permission: 'anyone',
  answer: object(SignedIn),
}) {
  @Field(token) token!: string;
  @Optional(personName, { description: 'Needed for a new account.' }) name?: string;
  @Field(newPassword) password!: string;
  @Optional(flag, { description: 'For when someone else made the address’s account: starts another.' })
  separateAccount?: boolean;
}
