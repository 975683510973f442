import { type Permission, PERMISSIONS, type PermissionScope, VIEWS } from '@countersign/access';
import { query } from '../message';
import { Field } from '../shapes/fields';
import { choice, flag, id, list, object, text } from '../shapes/types';

export const permissionKey = choice('permission', PERMISSIONS);
export const permissionScope = choice<PermissionScope>('PermissionScope', ['organization', 'library']);
export const view = choice('View', VIEWS);

export class PermissionEntry {
  @Field(id, { description: 'The same in every installation.' }) id!: string;
  @Field(permissionKey) key!: Permission;
  @Field(text()) title!: string;
  @Field(text()) description!: string;
  @Field(text()) domain!: string;
  @Field(text()) resource!: string;
  @Field(text()) action!: string;
  @Field(permissionScope) scope!: PermissionScope;
  @Field(flag) isSensitive!: boolean;
  @Field(list(permissionKey)) implies!: Permission[];
  @Field(list(permissionKey)) equivalents!: Permission[];
  @Field(list(permissionKey)) requires!: Permission[];
}

export class ListPermissions extends query('identity.permissions.list', {
  summary: 'Lists the permission catalogue.',
  permission: 'any-member',
  on: 'organization',
  answer: list(object(PermissionEntry)),
}) {}
