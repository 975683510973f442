import { type BoxProps, Table, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Listing } from '../api/queries';
import { keyOf, More } from './rows';

export interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  /** Left out at a phone's width. */
  minor?: boolean;
  right?: boolean;
}

interface Props<Row> {
  label: string;
  listing: Listing<Row>;
  columns: Column<Row>[];
  /** A last column of controls. */
  actions?(row: Row): ReactNode;
  empty: ReactNode;
}

export function DataTable<Row extends object>({
  label,
  listing,
  columns,
  actions,
  empty,
}: Props<Row>): ReactNode {
  if (listing.items.length === 0) return empty;
  const placing = ({ minor, right }: Column<Row>): BoxProps => ({
    visibleFrom: minor ? 'sm' : undefined,
    ta: right ? 'right' : undefined,
  });
  return (
    <>
      <div className="table" role="group" aria-label={label} tabIndex={0}>
        <Table verticalSpacing={10} aria-label={label}>
          <Table.Thead>
            <Table.Tr>
              {columns.map((column) => (
                <Table.Th key={column.title} {...placing(column)}>
                  {column.title}
                </Table.Th>
              ))}
              {actions && (
                <Table.Th>
                  <VisuallyHidden>Actions</VisuallyHidden>
                </Table.Th>
              )}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {listing.items.map((row, index) => (
              <Table.Tr key={keyOf(row, index)}>
                {columns.map((column) => (
                  <Table.Td key={column.title} {...placing(column)}>
                    {column.cell(row)}
                  </Table.Td>
                ))}
                {actions && (
                  <Table.Td ta="right" py={4}>
                    {actions(row)}
                  </Table.Td>
                )}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
      <More listing={listing} />
    </>
  );
}
