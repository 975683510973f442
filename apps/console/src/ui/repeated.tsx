import { ActionIcon, Group, Stack, Text } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { PlainButton } from './buttons';

interface Props<Row> {
  /** What one row is, such as "stage". */
  noun: string;
  title: string;
  rows: Row[];
  blank: Row;
  onChange(rows: Row[]): void;
  children(row: Row, change: (part: Partial<Row>) => void, name: string): ReactNode;
}

/** Rows of inputs that can be added and removed. */
export function Repeated<Row>({ noun, title, rows, blank, onChange, children }: Props<Row>): ReactNode {
  return (
    <Stack gap="xs" role="group" aria-label={title}>
      <Text fw={600}>{title}</Text>
      {rows.map((row, index) => (
        <Group key={index} gap="xs" wrap="nowrap" align="flex-start">
          <Group gap="xs" flex={1} align="flex-start">
            {children(row, (part) => onChange(rows.with(index, { ...row, ...part })), `${noun} ${index + 1}`)}
          </Group>
          <ActionIcon
            variant="subtle"
            color="gray"
            size={36}
            aria-label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          >
            <X size={16} />
          </ActionIcon>
        </Group>
      ))}
      <div>
        <PlainButton small icon={Plus} label={`Add a ${noun}`} onClick={() => onChange([...rows, blank])} />
      </div>
    </Stack>
  );
}
