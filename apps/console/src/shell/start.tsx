import { Library } from 'lucide-react';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { libraryPath, useShownLibrary } from '../session/library';
import { Empty } from '../ui/empty';
import { Page } from '../ui/page';

export function Start(): ReactNode {
  const library = useShownLibrary();
  if (library) return <Navigate replace to={libraryPath(library)} />;
  return (
    <Page title="Welcome">
      <Empty icon={Library} title="You have no library yet">
        Components, change orders and decisions live in libraries. An admin can add one under Settings, or
        give you a role in one.
      </Empty>
    </Page>
  );
}
