import { command, entity, query } from '../message';
import { page, paged } from '../paging';
import { Field, Optional } from '../shapes/fields';
import { email, flag, id, list, nullable, object, text, time } from '../shapes/types';

const until = { description: 'When the assignment ends. Without it, it lasts.' };

export class LibraryAccess {
  @Field(id) libraryId!: string;
  @Field(text()) libraryName!: string;
  @Field(id) roleId!: string;
  @Field(text()) roleName!: string;
  @Field(flag, { description: 'Whether it replaces an organization role.' }) isOverride!: boolean;
  @Field(nullable(time)) expiresAt!: string | null;
}

export class Member {
  @Field(id) id!: string;
  @Field(id) userId!: string;
  @Field(text()) name!: string;
  @Field(email) email!: string;
  @Field(nullable(id)) roleId!: string | null;
  @Field(nullable(text())) roleName!: string | null;
  @Field(nullable(time)) expiresAt!: string | null;
  @Field(flag, { description: 'False for a guest.' }) hasDirectOrgRole!: boolean;
  @Field(list(object(LibraryAccess))) libraryAccess!: LibraryAccess[];
  @Field(time) joinedAt!: string;
}

export class ListMembers extends paged(
  query('identity.members.list', {
    summary: 'Lists members and guests.',
    permission: 'organization.users.read',
    on: 'organization',
    answer: page(Member, 'members'),
  }),
) {
  @Optional(text({ max: 254 }), { description: 'Part of a name or an address.' }) search?: string;
}

export class GetMember extends query('identity.members.get', {
  summary: 'Reads a member.',
  permission: 'organization.users.read',
  on: 'organization',
  answer: object(Member),
}) {
  @Field(id) userId!: string;
}

export class SetMemberRole extends command('identity.members.set-role', {
  summary: 'Sets a member’s organization role.',
  permission: 'organization.users.update_role',
  on: 'organization',
  answer: object(Member),
}) {
  @Field(id) userId!: string;
  @Optional(nullable(id), { description: 'Null makes the member a guest.' }) roleId?: string | null;
  @Optional(time, until) expiresAt?: string;
}

export class SetLibraryRole extends command('identity.members.set-library-role', {
  summary: 'Gives a member a role in one library, where it replaces their organization role.',
  permission: 'roles.assign',
  on: entity('library', 'libraryId'),
  answer: object(Member),
}) {
  @Field(id) userId!: string;
  @Field(id) libraryId!: string;
  @Field(id) roleId!: string;
  @Optional(time, until) expiresAt?: string;
}

export class RemoveLibraryRole extends command('identity.members.remove-library-role', {
  summary: 'Takes away a member’s role in one library, so that their organization role applies there again.',
  permission: 'roles.assign',
  on: entity('library', 'libraryId'),
  answer: flag,
}) {
  @Field(id) userId!: string;
  @Field(id) libraryId!: string;
}

export class RemoveMember extends command('identity.members.remove', {
  summary: 'Ends a membership, with its library roles, API keys and sign-ins.',
  permission: 'organization.users.remove',
  on: 'organization',
  answer: flag,
}) {
  @Field(id) userId!: string;
}

export class LeaveOrganization extends command('identity.members.leave', {
  summary: 'Ends the caller’s own membership.',
  permission: 'any-member',
  on: 'organization',
  answer: flag,
}) {}

export class TransferOwnership extends command('identity.members.transfer-ownership', {
  summary: 'Makes a member an Owner and the calling Owner something less, in one step.',
  permission: 'organization.users.update_role',
  on: 'organization',
  answer: object(Member),
}) {
  @Field(id) userId!: string;
  @Optional(id, { description: 'The caller’s role afterwards; Admin by default.' })
  formerOwnerRoleId?: string;
}

export class DismissMember extends command('identity.members.dismiss', {
  summary: 'Ends one membership of a person who is being erased.',
  permission: 'service',
  answer: flag,
}) {
  @Field(id) organizationId!: string;
  @Field(id) userId!: string;
}
