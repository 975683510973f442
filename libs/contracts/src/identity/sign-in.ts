import { command, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import {
  choice,
  email,
  type FieldType,
  flag,
  id,
  nullable,
  object,
  text,
  time,
  type ValueOf,
} from '../shapes/types';
import { OrganizationName } from './organizations';
import { User } from './users';

export const MAX_DEVICE_NAME = 200;

export const deviceName = text({ min: 1, max: MAX_DEVICE_NAME });
export const organizationIdOrSlug = text({ min: 1, max: 200 });

const signInMethod = choice('SignInMethod', ['password', 'invitation', 'link', 'reset', 'device', 'saml']);
export type SignInMethod = ValueOf<typeof signInMethod>;

export class Session {
  @Field(object(User)) user!: User;
  @Field(object(OrganizationName)) organization!: OrganizationName;
  @Field(text(), { description: 'Goes in x-csrf-token beside the cookie, on every request but GET.' })
  csrfToken!: string;
  @Field(nullable(signInMethod), { description: 'Null for an API key.' }) method!: SignInMethod | null;
  @Field(flag, { description: 'The person should choose a password, and needs no current one to do so.' })
  needsPassword!: boolean;
}

/** The secret is no declared field, so it reaches the cookie and never a body. */
export type NewSession = Session & { secret: string; expiresAt: string };
export const newSession = object(Session) as FieldType<NewSession>;

export class SignIn extends command('identity.sessions.sign-in', {
  summary: 'Signs in to one organization with a password, and sets the cookie.',
  permission: 'anyone',
  answer: newSession,
}) {
  @Field(email) email!: string;
  @Field(text({ max: 1000 })) password!: string;
  @Optional(organizationIdOrSlug, { description: 'An id or a slug; by default, the person’s oldest.' })
  organization?: string;
  @Optional(deviceName, { description: 'The User-Agent by default.' }) deviceName?: string;
}

export class SignInWithLink extends command('identity.sessions.sign-in-with-link', {
  summary: 'Uses up a one-time link of the operator’s, and sets the cookie.',
  permission: 'anyone',
  answer: newSession,
}) {
  @Field(text({ min: 1, max: 200 })) token!: string;
  @Optional(deviceName, { description: 'The User-Agent by default.' }) deviceName?: string;
}

export class GetSession extends query('identity.sessions.get', {
  summary: 'Says who is signed in, and to which organization.',
  permission: 'any-member',
  on: 'organization',
  answer: object(Session),
}) {}

export class SignOut extends command('identity.sessions.sign-out', {
  summary: 'Ends the sign-in that makes the request.',
  permission: 'any-member',
  on: 'organization',
  answer: flag,
}) {}

export class ListedSession {
  @Field(id) id!: string;
  @Field(signInMethod) method!: SignInMethod;
  @Field(nullable(text())) deviceName!: string | null;
  @Field(flag) isCurrent!: boolean;
  @Field(time) createdAt!: string;
  @Field(time) expiresAt!: string;
  @Field(nullable(time), { description: 'To the minute.' }) lastUsedAt!: string | null;
}

export class ListSessions extends paged(
  query('identity.sessions.list', {
    summary: 'Lists the caller’s own sign-ins to this organization, newest first.',
    permission: 'any-member',
    on: 'organization',
    answer: page(ListedSession, 'sessions'),
  }),
) {}

export class EndSession extends command('identity.sessions.end', {
  summary: 'Ends one of the caller’s own sign-ins.',
  permission: 'any-member',
  on: 'organization',
  answer: flag,
}) {
  @Field(id) id!: string;
}

export class SignInLink {
  @Field(object(User)) user!: User;
  @Field(object(OrganizationName)) organization!: OrganizationName;
  @Field(text()) url!: string;
  @Field(time) expiresAt!: string;
}

export class IssueSignInLink extends command('identity.sessions.issue-link', {
  summary: 'Makes a one-time link that signs a member in, in place of any earlier one.',
  permission: 'operator',
  answer: object(SignInLink),
}) {
  @Field(id) userId!: string;
  @Field(id) organizationId!: string;
}

export class ResetPassword extends command('identity.users.reset-password', {
  summary: 'Voids a password, ends the person’s sign-ins, and makes a one-time link for choosing a new one.',
  permission: 'operator',
  answer: object(SignInLink),
}) {
  @Optional(id) userId?: string;
  @Optional(email) email?: string;
  @Optional(organizationIdOrSlug) organization?: string;
}
