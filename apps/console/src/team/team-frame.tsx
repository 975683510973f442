import type { ReactNode } from 'react';
import { useCan } from '../session/permissions';
import { Boundary } from '../ui/boundary';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';

/** The heading and tabs that the team's pages share. */
export function TeamFrame({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  const can = useCan();
  const pages = {
    '/team': can('organization.users.read') && 'People',
    '/team/invitations': can('organization.users.invite') && 'Invitations',
    '/team/api-keys': can('organization.api_keys.manage') && 'API keys',
    '/team/access': 'Check access',
  };
  return (
    <Page title="Team" about="Who is here, and what lets them in." actions={actions}>
      <Tabs label="Team" pages={pages} />
      <Boundary>{children}</Boundary>
    </Page>
  );
}
