import { domain, sensitive, type Traits } from './entry';

const overPeople: Traits = { sensitive, implies: ['organization.users.read'] };
const overRoles: Traits = { sensitive, implies: ['roles.read'] };

export const ADMINISTRATION = {
  ...domain('Library', 'library', {
    'library.read': ['See the library', 'See its name, and who has a role in it.'],
    'library.settings.update': ['Edit the library', 'Change its name, slug and settings.'],
    'library.categories.manage': ['Manage categories', 'Define categories and their attributes.'],
    'library.statuses.manage': ['Manage statuses', 'Define the statuses of components.'],
    'library.features.manage': ['Switch features', 'Turn a library’s optional features on and off.'],
    'org:projects:read': [
      'See the project',
      'See its name, and who has a role in it.',
      { equivalent: 'library.read' },
    ],
    'org:projects:update': [
      'Edit the project',
      'Change its name, slug and settings.',
      { equivalent: 'library.settings.update' },
    ],
  }),
  ...domain('Webhooks', 'library', {
    'webhooks.read': ['Read webhooks', 'See webhooks and their deliveries.'],
    'webhooks.manage': [
      'Manage webhooks',
      'Send events to other systems.',
      { sensitive, implies: ['webhooks.read'] },
    ],
  }),
  ...domain('Organization', 'organization', {
    'organization.read': ['See the organization', 'See its name and plan.'],
    'organization.settings.update': ['Edit the organization', 'Change its name and slug.', { sensitive }],
    'organization.saml.configure': [
      'Configure single sign-on',
      'Choose the identity provider.',
      { sensitive },
    ],
    'organization.api_keys.manage': [
      'Manage API keys',
      'Issue keys of your own; list and revoke others’.',
      { sensitive },
    ],
    'organization.libraries.create': ['Create libraries', 'Add a library.'],
    'organization.libraries.delete': [
      'Delete libraries',
      'Close a library to everyone, for good.',
      { sensitive },
    ],
    'org:projects:create': [
      'Create projects',
      'Add a library.',
      { equivalent: 'organization.libraries.create' },
    ],
    'org:projects:delete': [
      'Delete projects',
      'Close a library to everyone, for good.',
      { sensitive, equivalent: 'organization.libraries.delete' },
    ],
    'org:settings:read': [
      'Read settings',
      'See the organization and its audit trail.',
      { implies: ['organization.read'] },
    ],
    'org:settings:manage': [
      'Manage settings',
      'Edit the organization and define its roles.',
      {
        sensitive,
        implies: [
          'organization.settings.update',
          'roles.read',
          'roles.create',
          'roles.update',
          'roles.delete',
        ],
      },
    ],
  }),
  ...domain('People', 'organization', {
    'organization.users.read': ['See members', 'List members and their roles.'],
    'organization.users.invite': ['Invite', 'Send, list and revoke invitations.', overPeople],
    'organization.users.remove': ['Remove members', 'End a membership.', overPeople],
    'organization.users.update_role': [
      'Change members’ roles',
      'Set a member’s organization role.',
      overPeople,
    ],
    'org:team:read': [
      'See the team',
      'List members and their roles.',
      { equivalent: 'organization.users.read' },
    ],
    'org:team:invite': [
      'Invite to the team',
      'Send, list and revoke invitations.',
      { sensitive, equivalent: 'organization.users.invite' },
    ],
    'org:team:manage': [
      'Manage the team',
      'Assign roles and remove members.',
      {
        sensitive,
        implies: ['organization.users.remove', 'organization.users.update_role', 'roles.assign'],
      },
    ],
  }),
  ...domain('Roles', 'organization', {
    'roles.read': ['Inspect access', 'Count a role’s holders, try out an edit, and check others’ access.'],
    'roles.create': ['Create roles', 'Define a custom role.', overRoles],
    'roles.update': ['Edit roles', 'Change a custom role, or Member.', overRoles],
    'roles.delete': ['Delete roles', 'Take a custom role away, and move its holders.', overRoles],
  }),
  // Decided in the library, so that its Admin can staff it and someone restricted there cannot.
  ...domain('Roles', 'library', {
    'roles.assign': [
      'Assign library roles',
      'Give a member a role in a library, or take it away.',
      overRoles,
    ],
  }),
  ...domain('Billing', 'organization', {
    'org:billing:read': ['Read billing', 'See the plan, the seats in use and the billing contact.'],
    'org:billing:manage': [
      'Manage billing',
      'Set the billing contact and the seat cap.',
      { sensitive, requires: ['org:billing:read'] },
    ],
  }),
};
