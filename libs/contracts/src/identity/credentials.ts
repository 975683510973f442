import type { Permission } from '@countersign/access';
import type { Caller } from '../caller';
import { command, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { id, json, list, object, text, time } from '../shapes/types';
import { permissionKey } from './roles';

export class Authenticate extends query('identity.credentials.authenticate', {
  summary: 'Turns a credential, and the organization and library that a request names, into a caller.',
  permission: 'service',
  answer: json<Caller>(),
}) {
  @Field(text()) credential!: string;
  @Optional(text()) organization?: string;
  @Optional(text()) library?: string;
}

export class IssuedApiKey {
  @Field(id) id!: string;
  @Field(text(), { description: 'Shown only this once.' }) key!: string;
}

export class CreateApiKey extends command('identity.api-keys.create', {
  summary: 'Issues an API key that acts as the caller.',
  permission: 'organization.api_keys.manage',
  on: 'organization',
  answer: object(IssuedApiKey),
}) {
  @Field(text({ min: 1, max: 100 })) name!: string;
  @Optional(list(permissionKey)) permissions?: Permission[];
  @Optional(time) expiresAt?: string;
}
