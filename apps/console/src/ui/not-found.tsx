import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkButton } from './buttons';
import { Empty } from './empty';
import { Page } from './page';

export function NotFound(): ReactNode {
  return (
    <Page title="Page not found">
      <Empty
        icon={SearchX}
        title="There is nothing at this address"
        action={<LinkButton to="/" label="Go to the start" />}
      >
        The link may be mistyped, or lead to a library in which you have no role.
      </Empty>
    </Page>
  );
}
