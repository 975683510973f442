import { Box, Group, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Boundary } from './boundary';

interface Props {
  title?: string;
  actions?: ReactNode;
  /** For tables and rows, which reach the panel's edges. */
  flush?: boolean;
  children: ReactNode;
}

/** A card that loads, and fails, apart from the rest of its page. */
export function Panel({ title, actions, flush, children }: Props): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      {title && (
        <Group component="header" justify="space-between" gap="xs">
          <Title order={2}>{title}</Title>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      )}
      <Boundary>{flush ? children : <Box p="md">{children}</Box>}</Boundary>
    </section>
  );
}
