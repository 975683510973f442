import type { Explanation, Permission, View } from '@countersign/access';
import { query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, list, nullable, object, text, time } from '../shapes/types';
import { permissionKey, view } from './permissions';

const decidedBy = choice<Explanation['decidedBy']>('AccessRule', [
  'owner',
  'admin_bypass',
  'grant',
  'implication',
  'equivalence',
  'not_granted',
  'narrowed_key',
  'no_role',
]);

const moment = { description: 'The moment to answer for; now by default.' };

export class AccessResult {
  @Field(permissionKey) permission!: Permission;
  @Field(flag) allowed!: boolean;
  @Field(text()) reason!: string;
  @Field(decidedBy) decidedBy!: Explanation['decidedBy'];
  @Field(nullable(id)) roleId!: string | null;
  @Field(flag) isOverride!: boolean;
  @Field(nullable(permissionKey), { description: 'The granted key that implies it, or is its equivalent.' })
  via!: Permission | null;
  @Field(view, { description: '`released` if the role or the API key fixes the view there.' }) view!: View;
}

export class CheckAccess extends query('identity.access.check', {
  summary: 'Says whether a person holds each permission, and why. Checking someone else needs roles.read.',
  permission: 'any-member',
  on: 'organization',
  answer: list(object(AccessResult)),
}) {
  @Optional(id, { description: 'The caller by default.' }) userId?: string;
  @Optional(id, { description: 'Without it, the organization role answers.' }) libraryId?: string;
  @Field(list(permissionKey, { min: 1 })) permissions!: Permission[];
  @Optional(time, moment) at?: string;
}

export class PermissionHolder extends AccessResult {
  @Field(id) userId!: string;
  @Field(text()) name!: string;
}

export class ListPermissionHolders extends paged(
  query('identity.access.holders', {
    summary: 'Lists who holds a permission, and why.',
    permission: 'roles.read',
    on: 'organization',
    answer: page(PermissionHolder, 'holders'),
  }),
) {
  @Field(permissionKey) permission!: Permission;
  @Optional(id, { description: 'Without it, organization roles answer.' }) libraryId?: string;
  @Optional(time, moment) at?: string;
}
