import { ActionIcon, Box, Group } from '@mantine/core';
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { ComponentLink } from '../records/component-link';
import { PartValues } from '../records/part-values';
import { type Column, DataTable } from '../ui/data-table';
import { useGradually } from '../ui/rows';
import { Pill, Status, toneOf } from '../ui/status';
import { Detail } from '../ui/text';
import { amountOf, shortened } from '../ui/wording';
import type { Line, ListedPart } from './bom-lines';

/** The id is the line's place in the tree, such as /0/3, since one subassembly can appear in several. */
export interface Row {
  id: string;
  depth: number;
  index: number;
  line: Line;
}

/** Lists each line, and then the lines below it if it is open. */
export function rowsOf<L extends Line>(lines: L[], opened: Set<string>, below: (line: L) => L[]): Row[] {
  const under = (siblings: L[], above: string, depth: number): Row[] =>
    siblings.flatMap((line, index) => {
      const id = `${above}/${index}`;
      return [{ id, depth, index, line }, ...(opened.has(id) ? under(below(line), id, depth + 1) : [])];
    });
  return under(lines, '', 0);
}

/** In a baseline, a part leads to the release that the baseline holds. */
export function PartName({
  part,
  isInBaseline,
}: {
  part: ListedPart | null;
  isInBaseline: boolean;
}): ReactNode {
  const release = isInBaseline && part?.state === 'released' ? part.version : undefined;
  return (
    <>
      <ComponentLink component={part} release={release} />
      <PartValues part={part} />
    </>
  );
}

export const revisionColumn = <R,>(partOf: (row: R) => ListedPart | null): Column<R> => ({
  title: 'Revision',
  minor: true,
  cell(row) {
    const part = partOf(row);
    return (
      part && (
        <Group gap={6} wrap="nowrap">
          {part.revision}
          {part.state === 'released' ? (
            <Pill tone={toneOf(part.phase)}>{part.status}</Pill>
          ) : (
            <Status of={part.state} />
          )}
        </Group>
      )
    );
  },
});

interface Props {
  rows: Row[];
  opened: Set<string>;
  toggle(row: Row): void;
  isInBaseline: boolean;
  actions?(row: Row): ReactNode;
}

function Part({ row, opened, toggle, isInBaseline }: Omit<Props, 'rows'> & { row: Row }): ReactNode {
  const [isOpen, { component, notes }] = [opened.has(row.id), row.line];
  return (
    <Group gap={4} wrap="nowrap" align="flex-start" pl={row.depth * 22}>
      {component?.isAssembly ? (
        <ActionIcon
          size={22}
          variant="subtle"
          color="gray"
          aria-expanded={isOpen}
          aria-label={`Parts of ${component.name}`}
          onClick={() => toggle(row)}
        >
          {isOpen ? <ChevronDown size={16} /> : <ChevronRight size={16} />}
        </ActionIcon>
      ) : (
        <Box w={22} flex="none" />
      )}
      <div>
        <PartName part={component} isInBaseline={isInBaseline} />
        {notes && <Detail>“{shortened(notes, 160)}”</Detail>}
      </div>
    </Group>
  );
}

export function BomTable({ rows, actions, ...props }: Props): ReactNode {
  return (
    <DataTable
      label="Bill of materials"
      listing={useGradually(rows)}
      columns={[
        { title: 'Part', cell: (row) => <Part row={row} {...props} /> },
        {
          title: 'Designators',
          cell: ({ line: { designators, doNotPopulate } }) => (
            <>
              {shortened(designators.join(', '), 120)}{' '}
              {doNotPopulate && <Pill tone="waiting">Not populated</Pill>}
            </>
          ),
        },
        { title: 'Quantity', right: true, cell: ({ line }) => amountOf(line) },
        revisionColumn<Row>(({ line }) => line.component),
      ]}
      actions={actions}
      empty={null}
    />
  );
}
