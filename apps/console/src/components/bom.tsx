import { SegmentedControl } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import { useCan } from '../session/permissions';
import { ActionButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Nothing } from '../ui/empty';
import { useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import { useGradually } from '../ui/rows';
import { amountOf } from '../ui/wording';
import { AddParts } from './bom-line-dialogs';
import { LISTED_PART } from './bom-lines';
import { PartName, revisionColumn } from './bom-table';
import { ReleasedTree, WorkingTree } from './bom-tree';
import type { Release, ShownComponent } from './component';

const FLAT = graphql(
  `
    query ($id: ID!, $version: Int) {
      assemblies {
        flatten(id: $id, version: $version) {
          quantity
          unit
          component {
            ...ListedPart
          }
        }
      }
    }
  `,
  [LISTED_PART],
);

const SHAPES = [
  { value: 'tree', label: 'Tree' },
  { value: 'flat', label: 'Flat list' },
];

function FlatList({ id, version }: { id: string; version?: number }): ReactNode {
  return (
    <DataTable
      label="Parts through all levels"
      listing={useGradually(useGraphql(FLAT, { id, version }))}
      columns={[
        {
          title: 'Part',
          cell: ({ component }) => <PartName part={component} isInBaseline={version !== undefined} />,
        },
        { title: 'Total', right: true, cell: amountOf },
        revisionColumn<ResultOf<typeof FLAT>[number]>(({ component }) => component),
      ]}
      empty={<Nothing>None of its lines is populated.</Nothing>}
    />
  );
}

/** The BOM of the working copy, or else the baseline of the release that it is given. */
export function Bom({ component, release }: { component: ShownComponent; release?: Release }): ReactNode {
  const [api, can, [shape, setShape]] = [useApi(), useCan(), useParameter('bom')];
  const [{ id, isAssembly }, version] = [component, release?.version];
  const actions = (
    <>
      {isAssembly && (
        <>
          <SegmentedControl
            size="xs"
            aria-label="Show the BOM as"
            data={SHAPES}
            value={shape === 'flat' ? shape : 'tree'}
            onChange={(value) => setShape(value === 'flat' ? value : null)}
          />
          <ActionButton
            small
            icon={Download}
            label="Export CSV"
            act={() => api.download('/components/{id}/bom.csv', { id, version })}
          />
        </>
      )}
      {!release && can(isAssembly ? 'assemblies.update' : 'assemblies.create') && (
        <AddParts assembly={component} />
      )}
    </>
  );
  function content(): ReactNode {
    if (!isAssembly)
      return <Nothing>This is a single part. Adding parts to it makes it an assembly.</Nothing>;
    if (shape === 'flat') return <FlatList id={id} version={version} />;
    return release ? <ReleasedTree key={version} release={release} /> : <WorkingTree id={id} />;
  }
  return (
    <Panel flush title="Bill of materials" actions={actions}>
      {content()}
    </Panel>
  );
}
