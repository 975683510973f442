import * as messages from '@countersign/contracts';
import { operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { extensions } from './extensions';

const stringIds = true;

export const graphql: GraphqlPart[] = [
  {
    queries: {
      user: { me: operation(messages.GetMe) },
      organization: {
        find: operation(messages.GetOrganization, { filter: 'OrganizationFilter' }),
        billing: operation(messages.GetBilling),
      },
      libraries: { findAll: operation(messages.ListLibraries), findById: operation(messages.GetLibrary) },
      roles: {
        allPermissions: operation(messages.ListPermissions),
        templates: operation(messages.ListRoleTemplates),
        findAll: operation(messages.ListRoles),
        findById: operation(messages.GetRole, { stringIds }),
        usersInRole: operation(messages.CountRoleHolders, { stringIds }),
        dryRun: operation(messages.PreviewRoleEdit, { input: 'RoleEditInput' }),
      },
      members: { findAll: operation(messages.ListMembers), findByUserId: operation(messages.GetMember) },
      invitations: { findAll: operation(messages.ListInvitations) },
      apiKeys: { findAll: operation(messages.ListApiKeys) },
      audit: { findAll: operation(messages.ListAuditTrail, { filter: 'AuditFilter' }) },
      access: {
        check: operation(messages.CheckAccess, { input: 'AccessCheckInput' }),
        holders: operation(messages.ListPermissionHolders),
      },
    },
    mutations: {
      organization: {
        update: operation(messages.UpdateOrganization, { input: 'UpdateOrganizationInput' }),
        updateBilling: operation(messages.UpdateBilling, { input: 'UpdateBillingInput' }),
        transferOwnership: operation(messages.TransferOwnership),
        leave: operation(messages.LeaveOrganization),
      },
      libraries: {
        create: operation(messages.CreateLibrary, { input: 'CreateLibraryInput' }),
        update: operation(messages.UpdateLibrary, { args: ['libraryId'], input: 'UpdateLibraryInput' }),
        delete: operation(messages.DeleteLibrary),
      },
      roles: {
        create: operation(messages.CreateRole, { input: 'CreateRoleInput' }),
        update: operation(messages.UpdateRole, { input: 'UpdateRoleInput' }),
        delete: operation(messages.DeleteRole, { input: 'DeleteRoleInput' }),
      },
      members: {
        setRole: operation(messages.SetMemberRole),
        setLibraryRole: operation(messages.SetLibraryRole),
        removeLibraryRole: operation(messages.RemoveLibraryRole),
        remove: operation(messages.RemoveMember),
      },
      invitations: {
        create: operation(messages.Invite, { input: 'CreateInvitationInput' }),
        revoke: operation(messages.RevokeInvitation),
      },
      apiKeys: {
        create: operation(messages.CreateApiKey, { input: 'CreateApiKeyInput' }),
        revoke: operation(messages.RevokeApiKey),
      },
    },
    extensions,
  },
];
