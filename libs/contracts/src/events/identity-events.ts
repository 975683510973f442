import type { EventType } from './event-type';

const role = { permission: 'roles.read' } as const;
const member = { permission: 'organization.users.read' } as const;
/** A key of the organization's would also let in someone whom an override keeps out of the library. */
const library = { permission: 'library.read' } as const;

export const IDENTITY_EVENTS = {
  'role.created': { ...role, enumName: 'ROLE_CREATED', description: 'A custom role was defined.' },
  'role.updated': { ...role, enumName: 'ROLE_UPDATED', description: 'A role was edited.' },
  'role.deleted': { ...role, enumName: 'ROLE_DELETED', description: 'A custom role was deleted.' },
  'role.changed_in_library': {
    ...library,
    enumName: 'ROLE_CHANGED_IN_LIBRARY',
    description: 'A role that is for one library only was defined, edited or deleted.',
  },
  'member.added': { ...member, enumName: 'MEMBER_ADDED', description: 'A person joined.' },
  'member.role_changed': {
    ...member,
    enumName: 'MEMBER_ROLE_CHANGED',
    description: 'A member’s organization role was set, taken away or expired.',
  },
  'member.library_role_changed': {
    ...library,
    enumName: 'MEMBER_LIBRARY_ROLE_CHANGED',
    description: 'A member’s role in a library was set, taken away or expired.',
  },
  'member.removed': { ...member, enumName: 'MEMBER_REMOVED', description: 'A person left or was removed.' },
} satisfies Record<string, EventType>;
