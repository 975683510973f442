import { Archive } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import { useCan } from '../session/permissions';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Status } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { counted, shortened } from '../ui/wording';
import { CapsuleDialog } from './capsule-dialog';

function CapsuleTable(): ReactNode {
  return (
    <DataTable
      label="Capsules"
      listing={useList('/capsules')}
      columns={[
        {
          title: 'Capsule',
          cell: ({ id, name, description }) => (
            <>
              <RecordLink to={id}>{name}</RecordLink>
              <Detail>{shortened(description, 140)}</Detail>
            </>
          ),
        },
        {
          title: 'Holds',
          minor: true,
          cell: ({ decisionIds, memoryIds }) =>
            `${counted(decisionIds.length, 'decision')}, ${counted(memoryIds.length, 'memory', 'memories')}`,
        },
        { title: 'Status', cell: ({ status, isActive }) => <Status of={isActive ? 'active' : status} /> },
        { title: 'Frozen', minor: true, cell: ({ frozenAt }) => frozenAt && <When at={frozenAt} /> },
      ]}
      empty={
        <Empty icon={Archive} title="No capsules yet">
          Gather decisions and memories, and freeze them to hand to an auditor, a supplier or a new colleague.
        </Empty>
      }
    />
  );
}

export function CapsulesPage(): ReactNode {
  const can = useCan();
  return (
    <Page
      title="Capsules"
      about="Sets of decisions and memories, frozen as they stood."
      actions={can('org:capsules:create') && <CapsuleDialog />}
    >
      <Panel flush>
        <CapsuleTable />
      </Panel>
    </Page>
  );
}
