import { type Permission, PERMISSIONS } from '@countersign/access';
import { query } from '../message';
import { page, paged } from '../paging';
import { Field } from '../shapes/fields';
import { choice, flag, id, list, text } from '../shapes/types';

export const permissionKey = choice('permission', PERMISSIONS);

export class Role {
  @Field(id) id!: string;
  @Field(text()) name!: string;
  @Field(text()) description!: string;
  @Field(list(permissionKey)) permissions!: Permission[];
  @Field(flag) isSystem!: boolean;
  @Field(flag) isImmutable!: boolean;
}

export class ListRoles extends paged(
  query('identity.roles.list', {
    summary: 'Lists the organization’s roles.',
    permission: 'any-member',
    on: 'organization',
    answer: page(Role, 'roles'),
  }),
) {}
