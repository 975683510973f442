import type { Decision } from '@countersign/contracts';
import type { ReactNode } from 'react';
import type { Query } from '../api/client';
import { useList } from '../api/reading';
import { DataTable } from '../ui/data-table';
import { Status, Tags } from '../ui/status';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { DecisionLink } from './decision-link';

export function DecisionTable({ query, empty }: { query: Query; empty: ReactNode }): ReactNode {
  return (
    <DataTable
      label="Decisions"
      listing={useList<Decision>('/decisions', query)}
      columns={[
        {
          title: 'Decision',
          cell: (decision) => (
            <>
              <DecisionLink {...decision} />
              <Detail>{[decision.scopeKey, decision.createdByName].filter(Boolean).join(' · ')}</Detail>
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
