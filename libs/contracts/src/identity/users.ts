import type { Access } from '@countersign/access';
import { command, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { email, flag, id, json, list, object, text } from '../shapes/types';

export const personName = text({ min: 1, max: 100 });
export const newPassword = text({ min: 8, max: 1000 });

export class User {
  @Field(id) id!: string;
  @Field(text()) name!: string;
  @Field(email) email!: string;
}

export class LookUpUsers extends query('identity.users.look-up', {
  summary: 'Names the people behind ids that an organization’s own records hold, former members too.',
  permission: 'service',
  answer: list(object(User)),
}) {
  @Field(id) organizationId!: string;
  @Field(list(id, { max: 100_000 })) ids!: string[];
}

export class LookUpAccess extends query('identity.access.look-up', {
  summary: 'Gives the present access of members, by user id. Those who hold no role are left out.',
  permission: 'service',
  answer: json<Record<string, Access>>(),
}) {
  @Field(id) organizationId!: string;
  @Optional(list(id, { max: 100_000 }), { description: 'Every member by default.' }) userIds?: string[];
}

export class SetPassword extends command('identity.users.set-password', {
  summary: 'Sets the caller’s password, and ends their other sign-ins.',
  permission: 'any-member',
  on: 'organization',
  answer: flag,
}) {
  @Field(newPassword) newPassword!: string;
  @Optional(text({ max: 1000 }), { description: 'Needed if there is one, except after a reset.' })
  currentPassword?: string;
}

export class ErasePerson extends command('identity.users.erase', {
  summary:
    'Ends a person’s memberships and forgets their name, address and password. Answers with the erased ids.',
  permission: 'operator',
  answer: list(id),
}) {
  @Optional(id) userId?: string;
  @Optional(email, { description: 'Every account with this address, and every invitation to it.' })
  email?: string;
}
