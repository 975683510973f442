import { ActionIcon, Box, Group, Text } from '@mantine/core';
import { useSet } from '@mantine/hooks';
import { useQueries } from '@tanstack/react-query';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import { ComponentLink } from '../records/component-link';
import { useCan } from '../session/permissions';
import { DataTable } from '../ui/data-table';
import { FormDialog } from '../ui/form-dialog';
import { Pill, toneOf } from '../ui/status';
import { Detail } from '../ui/text';
import { shortened } from '../ui/wording';

const LINES = graphql(`
  query ($id: ID!) {
    assemblies {
      tree(id: $id, depth: 1) {
        componentId
        quantity
        designators
        doNotPopulate
        component {
          id
          cpn
          name
          revision
          status
          phase
          isAssembly
        }
      }
    }
  }
`);
const REMOVE = graphql(`
  mutation ($id: ID!, $part: ID!) {
    assemblies {
      removeLines(id: $id, input: { componentIds: [$part] }) {
        id
      }
    }
  }
`);
const ROWS_AT_ONCE = 200;

type Line = ResultOf<typeof LINES>[number];
/** The id is the line's place in the tree, since one subassembly can appear in several. */
type Row = Line & { id: string; depth: number };

/** Loads a subassembly when it is opened: a whole tree can run to many thousands of lines. */
function useRows(id: string, opened: Set<string>): { rows: Row[]; error?: Error | null } {
  const api = useApi();
  const top = useGraphql(LINES, { id });
  const parts = [...new Set([...opened].map((place) => place.slice(place.lastIndexOf(':') + 1)))];
  const loads = useQueries({
    queries: parts.map((part) => ({
      queryKey: [api.libraryId, LINES, { id: part }],
      queryFn: () => api.graphql(LINES, { id: part }),
    })),
  });
  const rowsOf = (lines: Line[], above: string, depth: number): Row[] =>
    lines.flatMap((line, index) => {
      const place = `${above}/${index}:${line.componentId}`;
      const below = opened.has(place) ? (loads[parts.indexOf(line.componentId)]?.data ?? []) : [];
      return [{ ...line, id: place, depth }, ...rowsOf(below, place, depth + 1)];
    });
  return { rows: rowsOf(top, '', 0), error: loads.find(({ error }) => error)?.error };
}

function Part({ row, opened }: { row: Row; opened: Set<string> }): ReactNode {
  const isOpen = opened.has(row.id);
  return (
    <Group gap={4} wrap="nowrap" align="flex-start" pl={row.depth * 22}>
      {row.component?.isAssembly ? (
        <ActionIcon
          size={22}
          variant="subtle"
          color="gray"
          aria-expanded={isOpen}
          aria-label={`Parts of ${row.component.name}`}
          onClick={() => (isOpen ? opened.delete(row.id) : opened.add(row.id))}
        >
          {isOpen ? <ChevronDown size={16} /> : <ChevronRight size={16} />}
        </ActionIcon>
      ) : (
        <Box w={22} flex="none" />
      )}
      <div>
        <ComponentLink component={row.component} />{' '}
        {row.doNotPopulate && <Pill tone="waiting">Not populated</Pill>}
        {row.designators.length > 0 && <Detail>{shortened(row.designators.join(', '), 120)}</Detail>}
      </div>
    </Group>
  );
}

export function BomTree({ id }: { id: string }): ReactNode {
  const [api, can, opened] = [useApi(), useCan(), useSet<string>()];
  const { rows, error } = useRows(id, opened);
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  if (error) throw error;
  const more =
    rows.length > shown
      ? { load: () => setShown(shown + ROWS_AT_ONCE), isLoading: false, error: null }
      : undefined;
  const removal = ({ depth, componentId, component }: Row): ReactNode =>
    depth === 0 && (
      <FormDialog
        small
        danger
        label="Remove"
        name={`Remove ${component?.cpn ?? 'this part'}`}
        submit={() => api.graphql(REMOVE, { id, part: componentId })}
      >
        <Text>Its lines leave this BOM. The part stays in the library.</Text>
      </FormDialog>
    );
  return (
    <DataTable
      label="Bill of materials"
      listing={{ items: rows.slice(0, shown), total: rows.length, more }}
      columns={[
        { title: 'Part', cell: (row) => <Part row={row} opened={opened} /> },
        { title: 'Quantity', right: true, cell: ({ quantity }) => quantity },
        { title: 'Revision', minor: true, cell: ({ component }) => component?.revision },
        {
          title: 'Status',
          minor: true,
          cell: ({ component }) =>
            component && <Pill tone={toneOf(component.phase)}>{component.status}</Pill>,
        },
      ]}
      actions={can('assemblies.update') ? removal : undefined}
      empty={null}
    />
  );
}
