import type { Access } from '@countersign/access';
import { query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { email, id, json, list, object, text } from '../shapes/types';

export class User {
  @Field(id) id!: string;
  @Field(text()) name!: string;
  @Field(email) email!: string;
}

export class LookUpUsers extends query('identity.users.look-up', {
  summary: 'Names the people behind ids that an organization’s own records hold.',
  permission: 'service',
  answer: list(object(User)),
}) {
  @Field(id) organizationId!: string;
  @Field(list(id, { max: 100_000 })) ids!: string[];
}

export class LookUpAccess extends query('identity.access.look-up', {
  summary: 'Gives the present access of members, by user id. Those who are not members are left out.',
  permission: 'service',
  answer: json<Record<string, Access>>(),
}) {
  @Field(id) organizationId!: string;
  @Optional(list(id, { max: 100_000 }), { description: 'Every member by default.' }) userIds?: string[];
}
