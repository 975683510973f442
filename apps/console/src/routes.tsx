import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { AccountPage } from './account/account.page';
import { AuditPage } from './audit/audit.page';
import { CapsulePage } from './capsules/capsule.page';
import { CapsulesPage } from './capsules/capsules.page';
import { SharedCapsulePage } from './capsules/shared-capsule.page';
import { ChangeOrderPage } from './change-orders/change-order.page';
import { ChangeOrdersPage } from './change-orders/change-orders.page';
import { ComponentPage } from './components/component.page';
import { ComponentsPage } from './components/components.page';
import { ConflictPage } from './conflicts/conflict.page';
import { ConflictsPage } from './conflicts/conflicts.page';
import { DecisionPage } from './decisions/decision.page';
import { DecisionsPage } from './decisions/decisions.page';
import { GraphPage } from './graph/graph.page';
import { ImportPage } from './imports/import.page';
import { ImportsPage } from './imports/imports.page';
import { NewImportPage } from './imports/new-import.page';
import { MemoriesPage } from './memories/memories.page';
import { MemoryPage } from './memories/memory.page';
import { NotificationsPage } from './notifications/notifications.page';
import { MyReviewsPage } from './reviews/my-reviews.page';
import { NewRolePage } from './roles/new-role.page';
import { RolePage } from './roles/role.page';
import { RolesPage } from './roles/roles.page';
import { RulesPage } from './rules/rules.page';
import { SearchPage } from './search/search.page';
import { InLibrary } from './session/in-library';
import { SignedIn } from './session/signed-in';
import { GeneralPage } from './settings/general.page';
import { SsoPage } from './settings/sso.page';
import { Shell } from './shell/shell';
import { Start } from './shell/start';
import { DevicePage } from './sign-in/device.page';
import { InvitationPage } from './sign-in/invitation.page';
import { SignInFrame } from './sign-in/sign-in-frame';
import { SignInPage } from './sign-in/sign-in.page';
import { WelcomePage } from './sign-in/welcome.page';
import { TaskPage } from './tasks/task.page';
import { TasksPage } from './tasks/tasks.page';
import { AccessPage } from './team/access.page';
import { ApiKeysPage } from './team/api-keys.page';
import { InvitationsPage } from './team/invitations.page';
import { PeoplePage } from './team/people.page';
import { PersonPage } from './team/person.page';
import { NotFound } from './ui/not-found';
import { EndpointsPage } from './webhooks/endpoints.page';
import { EventsPage } from './webhooks/events.page';
import { WebhookPage } from './webhooks/webhook.page';

const libraryPages = (
  <Route path="libraries/:slug" element={<InLibrary />}>
    <Route index element={<MyReviewsPage />} />
    <Route path="components" element={<ComponentsPage />} />
    <Route path="components/:id" element={<ComponentPage />} />
    <Route path="change-orders" element={<ChangeOrdersPage />} />
    <Route path="change-orders/:id" element={<ChangeOrderPage />} />
    <Route path="imports" element={<ImportsPage />} />
    <Route path="imports/new" element={<NewImportPage />} />
    <Route path="imports/:id" element={<ImportPage />} />
    <Route path="rules" element={<RulesPage />} />
    <Route path="decisions" element={<DecisionsPage />} />
    <Route path="decisions/:id" element={<DecisionPage />} />
    <Route path="memories" element={<MemoriesPage />} />
    <Route path="memories/:id" element={<MemoryPage />} />
    <Route path="conflicts" element={<ConflictsPage />} />
    <Route path="conflicts/:id" element={<ConflictPage />} />
    <Route path="capsules" element={<CapsulesPage />} />
    <Route path="capsules/:id" element={<CapsulePage />} />
    <Route path="tasks" element={<TasksPage />} />
    <Route path="tasks/:id" element={<TaskPage />} />
    <Route path="graph" element={<GraphPage />} />
  </Route>
);

const organizationPages = (
  <>
    <Route path="account" element={<AccountPage />} />
    <Route path="search" element={<SearchPage />} />
    <Route path="notifications" element={<NotificationsPage />} />
    <Route path="team" element={<PeoplePage />} />
    <Route path="team/invitations" element={<InvitationsPage />} />
    <Route path="team/api-keys" element={<ApiKeysPage />} />
    <Route path="team/access" element={<AccessPage />} />
    <Route path="team/:id" element={<PersonPage />} />
    <Route path="roles" element={<RolesPage />} />
    <Route path="roles/new" element={<NewRolePage />} />
    <Route path="roles/:id" element={<RolePage />} />
    <Route path="webhooks" element={<EndpointsPage />} />
    <Route path="webhooks/events" element={<EventsPage />} />
    <Route path="webhooks/:id" element={<WebhookPage />} />
    <Route path="audit" element={<AuditPage />} />
    <Route path="settings" element={<GeneralPage />} />
    <Route path="settings/sso" element={<SsoPage />} />
  </>
);

export function ConsoleRoutes(): ReactNode {
  return (
    <Routes>
      <Route path="shared/:id" element={<SharedCapsulePage />} />
      <Route element={<SignInFrame />}>
        <Route path="sign-in" element={<SignInPage />} />
        <Route path="welcome" element={<WelcomePage />} />
        <Route path="invitation" element={<InvitationPage />} />
      </Route>
      <Route element={<SignedIn />}>
        <Route element={<SignInFrame />}>
          <Route path="device" element={<DevicePage />} />
        </Route>
        <Route element={<Shell />}>
          <Route index element={<Start />} />
          {libraryPages}
          {organizationPages}
          <Route path="*" element={<NotFound />} />
        </Route>
      </Route>
    </Routes>
  );
}
