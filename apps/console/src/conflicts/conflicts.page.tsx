import { CheckCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import type { ConflictStatus } from '../api/types.generated';
import { Empty } from '../ui/empty';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { ConflictCard } from './conflict-card';

function ConflictList(): ReactNode {
  const [status = 'OPEN'] = useParameter<ConflictStatus>('status');
  return (
    <Rows
      listing={useList('/conflicts', { status })}
      empty={
        <Empty icon={CheckCheck} title={`No ${status.toLowerCase()} conflicts`}>
          Each proposal is compared with the accepted decisions, and anyone who may resolve conflicts can flag
          one.
        </Empty>
      }
    >
      {(conflict) => <ConflictCard conflict={conflict} />}
    </Rows>
  );
}

export function ConflictsPage(): ReactNode {
  return (
    <Page title="Conflicts" about="Decisions that seem to contradict each other.">
      <ChoiceFilter
        name="status"
        label="Status"
        any="Open"
        choices={[{ value: 'RESOLVED', label: 'Resolved' }]}
      />
      <Panel flush>
        <ConflictList />
      </Panel>
    </Page>
  );
}
