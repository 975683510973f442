import type { ReactNode } from 'react';
import { Boundary } from '../ui/boundary';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';

export function WebhooksFrame({
  actions,
  children,
}: {
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <Page
      title="Webhooks"
      about="Signed messages that tell your other systems what changed."
      actions={actions}
    >
      <Tabs label="Webhooks" pages={{ '/webhooks': 'Endpoints', '/webhooks/events': 'Events' }} />
      <Boundary>{children}</Boundary>
    </Page>
  );
}
