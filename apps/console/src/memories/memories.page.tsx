import { Lightbulb } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCan } from '../session/permissions';
import { Empty } from '../ui/empty';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { MemoryDialog } from './memory-dialog';
import { MemoryList } from './memory-list';

export function MemoriesPage(): ReactNode {
  const can = useCan();
  return (
    <Page
      title="Memories"
      about="What the team learned, kept beside the decisions that it explains."
      actions={can('org:memories:create') && <MemoryDialog />}
    >
      <Panel flush>
        <MemoryList
          empty={
            <Empty icon={Lightbulb} title="No memories yet">
              Record a test result, a field failure or a supplier’s answer while it is fresh.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
