import type { ReactNode } from 'react';
import { useRead } from '../api/queries';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { ConflictCard } from './conflict-card';

export function ConflictPage(): ReactNode {
  const conflict = useRead('/conflicts/{id}', { id: useRecordId() });
  return (
    <Page back="Conflicts" title="Conflict">
      <Panel>
        <ConflictCard conflict={conflict} />
      </Panel>
    </Page>
  );
}
