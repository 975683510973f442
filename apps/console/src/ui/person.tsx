import { Group } from '@mantine/core';
import type { ReactNode } from 'react';

export function Initials({ name }: { name: string }): ReactNode {
  const letters = name
    .trim()
    .split(/\s+/)
    .slice(0, 2)
    .map((word) => [...word][0]);
  return (
    <span className="mark" data-tone="active" aria-hidden>
      {letters.join('').toUpperCase()}
    </span>
  );
}

/** Someone's initials, beside what is said of them. */
export function Person({ name, children }: { name: string; children?: ReactNode }): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap" align={children ? 'flex-start' : 'center'}>
      <Initials name={name} />
      <div style={{ minWidth: 0, flex: 1 }}>{children ?? name}</div>
    </Group>
  );
}
