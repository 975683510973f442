import * as messages from '@countersign/contracts';
import { type Route, route } from '../../rest/route';
import { signInRoutes } from './sign-in';
import { samlRoutes } from './sign-in-saml';

const created = { status: 201 };
const empty = { status: 204 };

export const routes: Route[] = [
  ...signInRoutes,
  ...samlRoutes,

  route('GET /me', messages.GetMe),
  route('GET /organizations', messages.ListOrganizations),
  route('GET /projects', messages.ListLibraries),
  route('GET /permissions', messages.ListPermissions, { wrapIn: 'permissions' }),

  route('GET /organizations/:orgId', messages.GetOrganization),
  route('PATCH /organizations/:orgId', messages.UpdateOrganization),
  route('GET /organizations/:orgId/billing', messages.GetBilling),
  route('PATCH /organizations/:orgId/billing', messages.UpdateBilling),

  route('GET /organizations/:orgId/libraries', messages.ListLibraries, {
    gives: messages.page(messages.Library, 'libraries'),
    write: (libraries) => ({
      libraries: messages.toRest(messages.ListLibraries.spec.answer, libraries),
      total: libraries.length,
      next_cursor: null,
    }),
  }),
  route('POST /organizations/:orgId/libraries', messages.CreateLibrary, created),
  route('GET /organizations/:orgId/libraries/:libraryId', messages.GetLibrary),
  route('PATCH /organizations/:orgId/libraries/:libraryId', messages.UpdateLibrary),
  route('DELETE /organizations/:orgId/libraries/:libraryId', messages.DeleteLibrary, empty),

  route('GET /organizations/:orgId/role-templates', messages.ListRoleTemplates, { wrapIn: 'templates' }),
  route('GET /organizations/:orgId/roles', messages.ListRoles),
  route('POST /organizations/:orgId/roles', messages.CreateRole, created),
  route('GET /organizations/:orgId/roles/:id', messages.GetRole),
  route('PATCH /organizations/:orgId/roles/:id', messages.UpdateRole),
  route('DELETE /organizations/:orgId/roles/:id', messages.DeleteRole, empty),
  route('POST /organizations/:orgId/roles/:id/dry-run', messages.PreviewRoleEdit),
  route('GET /organizations/:orgId/roles/:roleId/holder-count', messages.CountRoleHolders, {
    wrapIn: 'count',
  }),

  route('GET /organizations/:orgId/members', messages.ListMembers),
  route('GET /organizations/:orgId/members/:userId', messages.GetMember),
  route('PATCH /organizations/:orgId/members/:userId', messages.SetMemberRole),
  route('DELETE /organizations/:orgId/members/:userId', messages.RemoveMember, empty),
  route('PUT /organizations/:orgId/members/:userId/libraries/:libraryId', messages.SetLibraryRole),
  route(
    'DELETE /organizations/:orgId/members/:userId/libraries/:libraryId',
    messages.RemoveLibraryRole,
    empty,
  ),
  route('POST /organizations/:orgId/transfer-ownership', messages.TransferOwnership),
  route('POST /organizations/:orgId/leave', messages.LeaveOrganization, empty),

  route('GET /organizations/:orgId/invitations', messages.ListInvitations),
  route('POST /organizations/:orgId/invitations', messages.Invite, created),
  route('DELETE /organizations/:orgId/invitations/:id', messages.RevokeInvitation, empty),
  route('GET /invitations/accept', messages.PreviewInvitation),
  route('POST /invitations/accept', messages.AcceptInvitation),

  route('GET /organizations/:orgId/api-keys', messages.ListApiKeys),
  route('POST /organizations/:orgId/api-keys', messages.CreateApiKey, created),
  route('DELETE /organizations/:orgId/api-keys/:id', messages.RevokeApiKey, empty),

  route('POST /organizations/:orgId/access/check', messages.CheckAccess, { wrapIn: 'results' }),
  route('GET /organizations/:orgId/access/holders', messages.ListPermissionHolders),
  route('GET /organizations/:orgId/audit', messages.ListAuditTrail),
  route('GET /organizations/:orgId/audit.csv', messages.ExportAuditTrail, {
    gives: ['text/csv'],
    write: (csv, reply) =>
      reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', 'attachment; filename="audit.csv"')
        .send(csv),
  }),
];
