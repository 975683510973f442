import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Component } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { RecordLink } from '../ui/text';

export type NamedComponent = Pick<Component, 'id' | 'cpn' | 'name'>;

interface Props {
  component: NamedComponent | null;
  /** The version of the release to open, in place of the working copy. */
  release?: number;
}

export function ComponentLink({ component, release }: Props): ReactNode {
  const pathOf = useRecordPath();
  if (!component)
    return (
      <Text span c="dimmed">
        A component that you may not read
      </Text>
    );
  return (
    <RecordLink to={pathOf('component', component.id) + (release ? `?release=${release}` : '')}>
      <span className="mono number">{component.cpn}</span> {component.name}
    </RecordLink>
  );
}
