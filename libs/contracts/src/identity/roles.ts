import {
  type Permission,
  type PermissionScope,
  TEMPLATE_KEYS,
  type TemplateKey,
  type View,
} from '@countersign/access';
import { command, entity, type Message, type MessageClass, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, list, nullable, object, text, time } from '../shapes/types';
import { permissionKey, permissionScope, view } from './permissions';

export type RoleType = 'ORG' | 'LIBRARY';

const roleType = choice<RoleType>('RoleType', ['ORG', 'LIBRARY']);
const templateKey = choice('RoleTemplateKey', TEMPLATE_KEYS);
const name = text({ min: 1, max: 100 });
const description = text({ max: 1000 });
const permissionIds = list(text({ min: 1, max: 100 }));

export class Role {
  @Field(id) id!: string;
  @Field(text()) name!: string;
  @Field(text()) description!: string;
  @Field(list(permissionKey), { description: 'The keys that it was given.' }) permissions!: Permission[];
  @Field(list(permissionKey), { description: 'With its base role, implications and equivalents.' })
  effectivePermissions!: Permission[];
  @Field(roleType) type!: RoleType;
  @Field(list(permissionScope), { description: 'Where it can be assigned.' }) scopes!: PermissionScope[];
  @Field(nullable(id), { description: 'The one library that a LIBRARY role is for.' }) libraryId!:
    string | null;
  @Field(nullable(id)) baseRoleId!: string | null;
  @Field(flag) isAdmin!: boolean;
  @Field(view, { description: 'Its own, or else its base role’s.' }) view!: View;
  @Field(flag) isSystem!: boolean;
  @Field(flag, { description: 'True of Owner alone.' }) isImmutable!: boolean;
  @Field(flag, { description: 'True of Member and of custom roles.' }) isEditable!: boolean;
  @Field(time) createdAt!: string;
  @Field(time) updatedAt!: string;
}

export class ListRoles extends paged(
  query('identity.roles.list', {
    summary: 'Lists the organization’s roles.',
    permission: 'any-member',
    on: 'organization',
    answer: page(Role, 'roles'),
  }),
) {
  @Optional(list(id)) ids?: string[];
}

export class GetRole extends query('identity.roles.get', {
  summary: 'Reads a role.',
  permission: 'any-member',
  on: entity('role'),
  answer: object(Role),
}) {
  @Field(id) id!: string;
}

export class RoleTemplate {
  @Field(templateKey) key!: TemplateKey;
  @Field(text()) name!: string;
  @Field(text()) description!: string;
  @Field(list(permissionKey)) permissions!: Permission[];
}

export class ListRoleTemplates extends query('identity.roles.templates', {
  summary: 'Lists the templates that a custom role can start from.',
  permission: 'any-member',
  on: 'organization',
  answer: list(object(RoleTemplate)),
}) {}

export interface RoleTerms {
  description?: string;
  permissions?: Permission[];
  permissionIds?: string[];
  baseRoleId?: string | null;
  isAdmin?: boolean;
  view?: View | null;
}

function withRoleTerms<M extends Message>(base: MessageClass<M>): MessageClass<M & RoleTerms> {
  class WithTerms extends (base as MessageClass) {
    @Optional(description) description?: string;
    @Optional(list(permissionKey)) permissions?: Permission[];
    @Optional(permissionIds, { description: 'Permissions by id or by key.' }) permissionIds?: string[];
    @Optional(nullable(id), { description: 'A system role that this one adds to.' }) baseRoleId?:
      string | null;
    @Optional(flag, { description: 'Passes every permission check.' }) isAdmin?: boolean;
    @Optional(nullable(view), {
      description: '`released` fixes its holders’ view. Null follows the base role.',
    })
    view?: View | null;
  }
  return WithTerms as MessageClass<M & RoleTerms>;
}

export class CreateRole extends withRoleTerms(
  command('identity.roles.create', {
    summary: 'Defines a custom role. Its permissions add to those of the template or role that it copies.',
    permission: 'roles.create',
    on: 'organization',
    answer: object(Role),
  }),
) {
  @Field(name) name!: string;
  @Optional(templateKey) template?: TemplateKey;
  @Optional(id) copyFromRoleId?: string;
  @Optional(roleType, { description: 'ORG by default.' }) type?: RoleType;
  @Optional(id, { description: 'The organization of an ORG role, or the library of a LIBRARY role.' })
  extId?: string;
}

export class UpdateRole extends withRoleTerms(
  command('identity.roles.update', {
    summary: 'Edits a custom role, or Member. It holds for every holder from their next request.',
    permission: 'roles.update',
    on: entity('role'),
    answer: object(Role),
  }),
) {
  @Field(id) id!: string;
  @Optional(id) organizationId?: string;
  @Optional(name) name?: string;
}

export class AccessChange {
  @Field(id) userId!: string;
  @Field(text()) name!: string;
  @Field(nullable(id), { description: 'Null wherever the organization role applies.' }) libraryId!:
    string | null;
  @Field(list(permissionKey)) gained!: Permission[];
  @Field(list(permissionKey)) lost!: Permission[];
  @Optional(view, { description: 'Their new view, if it changes.' }) view?: View;
}

export class RoleEditPreview {
  @Field(object(Role)) role!: Role;
  @Field(list(object(AccessChange))) changes!: AccessChange[];
  @Field(nullable(text()), { description: 'Why this caller’s edit would be refused, if it would.' })
  refusal!: string | null;
}

export class PreviewRoleEdit extends withRoleTerms(
  query('identity.roles.dry-run', {
    summary: 'Says who would gain and lose what by an edit of a role, and changes nothing.',
    permission: 'roles.read',
    on: entity('role'),
    answer: object(RoleEditPreview),
  }),
) {
  @Field(id) id!: string;
  @Optional(name) name?: string;
}

export class DeleteRole extends command('identity.roles.delete', {
  summary: 'Deletes a custom role. One that is in use needs a role for its holders to move to.',
  permission: 'roles.delete',
  on: entity('role'),
  answer: flag,
}) {
  @Field(id) id!: string;
  @Optional(id) organizationId?: string;
  @Optional(id, { rest: 'reassign_to' }) migrateToRoleId?: string;
}

export class CountRoleHolders extends query('identity.roles.count-holders', {
  summary: 'Counts the people who hold a role, in the organization or in a library that the caller can read.',
  permission: 'roles.read',
  on: entity('role', 'roleId'),
  answer: integer(),
}) {
  @Field(id) roleId!: string;
}
