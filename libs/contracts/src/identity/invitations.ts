import { command } from '../message';
import { Field } from '../shapes/fields';
import { email, id, object, text, time } from '../shapes/types';
import { User } from './users';

export class IssuedInvitation {
  @Field(id) id!: string;
  @Field(text(), { description: 'Shown only this once.' }) token!: string;
  @Field(time) expiresAt!: string;
}

export class Invite extends command('identity.invitations.create', {
  summary: 'Invites a person into a role.',
  permission: 'organization.users.invite',
  on: 'organization',
  answer: object(IssuedInvitation),
}) {
  @Field(email) email!: string;
  @Field(id) roleId!: string;
}

export class SignedIn {
  @Field(object(User)) user!: User;
  @Field(text(), { description: 'A Bearer token.' }) token!: string;
}

export class AcceptInvitation extends command('identity.invitations.accept', {
  summary: 'Joins the inviting organization. An address that has an account needs that account’s password.',
  permission: 'anyone',
  answer: object(SignedIn),
}) {
  @Field(text({ min: 1, max: 200 })) token!: string;
  @Field(text({ min: 1, max: 100 })) name!: string;
  @Field(text({ min: 8, max: 1000 })) password!: string;
}
