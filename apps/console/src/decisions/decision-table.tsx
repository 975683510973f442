import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import type { Input } from '../api/routes';
import { DecisionLink } from '../records/decision-link';
import { DataTable } from '../ui/data-table';
import { Status, Tags } from '../ui/status';
import { Detail } from '../ui/text';
import { When } from '../ui/when';

export function DecisionTable({
  query,
  empty,
}: {
  query: Input<'get', '/decisions'>;
  empty: ReactNode;
}): ReactNode {
  return (
    <DataTable
      label="Decisions"
      listing={useList('/decisions', query)}
      columns={[
        {
          title: 'Decision',
          cell: (decision) => (
            <>
              <DecisionLink {...decision} />
              <Detail>
                {[
                  typeof decision.number === 'number' && `Record ${decision.number}`,
                  decision.scopeKey,
                  decision.createdByName,
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </Detail>
            </>
          ),
        },
        { title: 'Tags', minor: true, cell: ({ tags }) => <Tags names={tags} /> },
        { title: 'Status', cell: ({ status }) => <Status of={status} /> },
        { title: 'Updated', minor: true, cell: ({ updatedAt }) => <When at={updatedAt} /> },
      ]}
      empty={empty}
    />
  );
}
