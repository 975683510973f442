import type { ReactNode } from 'react';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { Boundary } from '../ui/boundary';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const [can, { organization }] = [useCan(), useSession()];
  return (
    <Page title="Settings" about={`For everyone in ${organization.name}.`}>
      <Tabs
        label="Settings"
        pages={{
          '/settings': 'General',
          '/settings/sso': can('organization.saml.configure') && 'Single sign-on',
        }}
      />
      <Boundary>{children}</Boundary>
    </Page>
  );
}
