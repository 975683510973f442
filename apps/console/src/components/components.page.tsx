import { Group } from '@mantine/core';
import { Boxes, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useConnection } from '../api/queries';
import type { LifecyclePhase } from '../api/types.generated';
import { ComponentLink } from '../records/component-link';
import { ReleasedViewNotice } from '../records/released-view-notice';
import { libraryPath, useLibrary } from '../session/library';
import { useCan } from '../session/permissions';
import { LinkButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { ChoiceFilter, SearchFilter, useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Pill, Status, toneOf } from '../ui/status';
import { When } from '../ui/when';
import { choicesOf } from '../ui/wording';
import { ComponentDialog } from './component-dialog';

const COMPONENTS = graphql(`
  query ($filter: ComponentFilter, $first: Int, $after: String) {
    components {
      get(filter: $filter) {
        connection(first: $first, after: $after) {
          edges {
            node {
              id
              cpn
              name
              revision
              status
              phase
              state
              isAssembly
              updatedAt
              category {
                name
              }
            }
          }
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
        }
      }
    }
  }
`);

const KINDS = [
  { value: 'assemblies', label: 'Assemblies' },
  { value: 'parts', label: 'Parts' },
];

function ComponentTable(): ReactNode {
  const [[search], [phase], [kind]] = [
    useParameter('search'),
    useParameter<LifecyclePhase>('phase'),
    useParameter('kind'),
  ];
  const filter = { search, phase, isAssembly: kind ? kind === 'assemblies' : undefined };
  return (
    <DataTable
      label="Components"
      listing={useConnection(COMPONENTS, { filter })}
      columns={[
        {
          title: 'Component',
          cell: (component) => (
            <>
              <ComponentLink component={component} /> {component.isAssembly && <Pill>Assembly</Pill>}
            </>
          ),
        },
        { title: 'Category', minor: true, cell: ({ category }) => category.name },
        { title: 'Revision', minor: true, cell: ({ revision }) => revision },
        { title: 'Status', cell: ({ status, phase }) => <Pill tone={toneOf(phase)}>{status}</Pill> },
        { title: 'State', minor: true, cell: ({ state }) => <Status of={state} /> },
        { title: 'Updated', minor: true, cell: ({ updatedAt }) => <When at={updatedAt} /> },
      ]}
      empty={
        search || phase || kind ? (
          <Empty icon={Boxes} title="No component matches">
            Try fewer words, or clear a filter.
          </Empty>
        ) : (
          <Empty icon={Boxes} title="No components yet">
            Add one, or import a BOM from a CSV or Excel file to get all of its parts at once.
          </Empty>
        )
      }
    />
  );
}

export function ComponentsPage(): ReactNode {
  const [can, library] = [useCan(), useLibrary()];
  return (
    <Page
      title="Components"
      about="Parts and assemblies, with every version that they have had."
      actions={
        <>
          {can('org:imports:start') && (
            <LinkButton icon={FileUp} label="Import a BOM" to={libraryPath(library, 'imports/new')} />
          )}
          {can('components.create') && <ComponentDialog />}
        </>
      }
    >
      <ReleasedViewNotice />
      <Group gap="xs">
        <SearchFilter label="Search components" />
        <ChoiceFilter
          name="phase"
          label="Phase"
          any="Any phase"
          choices={choicesOf(['Design', 'Prototype', 'Production', 'Obsolete'])}
        />
        <ChoiceFilter name="kind" label="Kind" any="Any kind" choices={KINDS} />
      </Group>
      <Panel flush>
        <ComponentTable />
      </Panel>
    </Page>
  );
}
