import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { LIVE, useList } from '../api/queries';
import { useCan } from '../session/permissions';
import { LinkButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Pill, Status } from '../ui/status';
import { RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { titleOf } from './import-report';

function ImportTable(): ReactNode {
  return (
    <DataTable
      label="Imports"
      listing={useList('/imports', {}, LIVE)}
      columns={[
        {
          title: 'Import',
          cell: (job) => (
            <>
              <RecordLink to={job.id}>{titleOf(job)}</RecordLink> {job.dryRun && <Pill>Preview</Pill>}
            </>
          ),
        },
        { title: 'Status', cell: ({ status }) => <Status of={status} /> },
        {
          title: 'Result',
          minor: true,
          cell: ({ result }) => result && `${result.created} new, ${result.matched} known`,
        },
        { title: 'By', minor: true, cell: ({ createdByName }) => createdByName },
        { title: 'Started', minor: true, cell: ({ createdAt }) => <When at={createdAt} /> },
      ]}
      empty={
        <Empty icon={FileUp} title="Nothing has been imported">
          Bring in a BOM from your CAD tool, or a folder of architecture decision records.
        </Empty>
      }
    />
  );
}

export function ImportsPage(): ReactNode {
  const can = useCan();
  return (
    <Page
      title="Imports"
      about="BOMs and decision records that came from files."
      actions={can('org:imports:start') && <LinkButton primary icon={FileUp} label="New import" to="new" />}
    >
      <Panel flush>
        <ImportTable />
      </Panel>
    </Page>
  );
}
