import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Component } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { RecordLink } from '../ui/text';

export type NamedComponent = Pick<Component, 'id' | 'cpn' | 'name'>;

export function ComponentLink({ component }: { component: NamedComponent | null }): ReactNode {
  const pathOf = useRecordPath();
  if (!component)
    return (
      <Text span c="dimmed">
        A component that you may not read
      </Text>
    );
  return (
    <RecordLink to={pathOf('component', component.id)}>
      <span className="mono number">{component.cpn}</span> {component.name}
    </RecordLink>
  );
}
