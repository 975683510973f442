import { SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** A row of headline numbers. */
export function Figures({ of }: { of: Record<string, string | number> }): ReactNode {
  const figures = Object.entries(of);
  return (
    <SimpleGrid cols={{ base: 2, sm: figures.length }}>
      {figures.map(([name, value]) => (
        <div key={name}>
          <Text size="xs" c="dimmed">
            {name}
          </Text>
          <Text fz={22} fw={620} lh={1.3}>
            {value.toLocaleString('en')}
          </Text>
        </div>
      ))}
    </SimpleGrid>
  );
}
