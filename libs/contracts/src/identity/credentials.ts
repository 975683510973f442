import type { Permission, View } from '@countersign/access';
import type { Caller } from '../caller';
import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { flag, id, json, list, nullable, object, text, time } from '../shapes/types';
import { permissionKey, view } from './permissions';

export class Authenticate extends query('identity.credentials.authenticate', {
  summary: 'Turns a credential, and the organization and library that a request names, into a caller.',
  permission: 'service',
  answer: json<Caller>(),
}) {
  @Field(text()) credential!: string;
  @Optional(text()) organization?: string;
  @Optional(text()) library?: string;
  @Optional(text(), { description: 'Checked if present. Empty if the request owes one and sent none.' })
  csrfToken?: string;
}

export class ApiKey {
  @Field(id) id!: string;
  @Field(text()) name!: string;
  @Field(id) userId!: string;
  @Field(text()) userName!: string;
  @Field(nullable(list(permissionKey)), { description: 'Null for its holder’s whole access.' })
  permissions!: Permission[] | null;
  @Field(view, { description: '`working` leaves the view to its holder’s role.' }) view!: View;
  @Field(time) createdAt!: string;
  @Field(nullable(time)) expiresAt!: string | null;
  @Field(nullable(time)) revokedAt!: string | null;
  @Field(nullable(time), { description: 'To the minute.' }) lastUsedAt!: string | null;
}

export class IssuedApiKey extends ApiKey {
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
  @Optional(view, { description: '`released` fixes the view of every request with this key.' }) view?: View;
  @Optional(time) expiresAt?: string;
}

export class ListApiKeys extends paged(
  query('identity.api-keys.list', {
    summary: 'Lists the organization’s API keys, without their secrets.',
    permission: 'organization.api_keys.manage',
    on: 'organization',
    answer: page(ApiKey, 'api_keys'),
  }),
) {
  @Optional(id) userId?: string;
}

export class RevokeApiKey extends command('identity.api-keys.revoke', {
  summary: 'Stops an API key from working. Only an Owner revokes an Owner’s.',
  permission: 'organization.api_keys.manage',
  on: entity('api_key'),
  answer: flag,
}) {
  @Field(id) id!: string;
}
