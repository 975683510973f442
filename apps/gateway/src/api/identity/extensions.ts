import type { Permission } from '@countersign/access';
import {
  flag,
  Invitation,
  Library,
  LibraryAccess,
  list,
  ListLibraries,
  ListMembers,
  ListPermissions,
  ListRoles,
  MAX_PAGE_SIZE,
  Member,
  nullable,
  object,
  Organization,
  PermissionEntry,
  Role,
  text,
  User,
} from '@countersign/contracts';
import { type BatchLoad, type GraphqlRequest, inOrderOf } from '../../graphql/context';
import { derived, extend } from '../../graphql/operation';
import type { Extension, FieldMaker } from '../../graphql/types';
import { person } from './person';

const rolesById: BatchLoad<string, Role | null> = async (ids, request) =>
  inOrderOf(ids, (await request.ask(ListRoles, { ids: [...new Set(ids)], limit: MAX_PAGE_SIZE })).items);

const entriesByKeys: BatchLoad<Permission[], PermissionEntry[]> = async (lists, request) => {
  const catalogue = new Map((await request.ask(ListPermissions, {})).map((entry) => [entry.key, entry]));
  return lists.map((keys) => keys.flatMap((key) => catalogue.get(key) ?? []));
};

function role<Parent>(idOf: (parent: Parent) => string | null): FieldMaker<Parent> {
  return derived(nullable(object(Role)), (parent: Parent, request) => {
    const id = idOf(parent);
    return id ? request.load(rolesById, id) : null;
  });
}

async function everyMember(request: GraphqlRequest, cursor?: string): Promise<Member[]> {
  const { items, nextCursor } = await request.ask(ListMembers, { limit: MAX_PAGE_SIZE, cursor });
  return nextCursor ? [...items, ...(await everyMember(request, nextCursor))] : items;
}

export const extensions: Extension[] = [
  extend(User, { primaryEmail: derived(text(), ({ email }) => email) }),
  extend(PermissionEntry, { name: derived(text(), ({ key }) => key) }),
  extend(Role, {
    permissions: derived(list(object(PermissionEntry)), ({ permissions }, request) =>
      request.load(entriesByKeys, permissions),
    ),
    isSystemRole: derived(flag, ({ isSystem }) => isSystem),
    baseRole: role(({ baseRoleId }) => baseRoleId),
  }),
  extend(Organization, {
    members: derived(nullable(list(object(Member))), (_, request) => everyMember(request)),
    libraries: derived(list(object(Library)), (_, request) => request.ask(ListLibraries, {})),
  }),
  extend(Member, { user: person(({ userId }) => userId), rbacRole: role(({ roleId }) => roleId) }),
  extend(LibraryAccess, { role: role(({ roleId }) => roleId) }),
  extend(Invitation, { inviter: person(({ invitedBy }) => invitedBy), role: role(({ roleId }) => roleId) }),
];
