import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import logo from './logo.svg';

export function Brand(): ReactNode {
  return (
    <Group gap={9} wrap="nowrap">
      <img src={logo} alt="" width={26} height={26} />
      <Text fz={17} fw={660} lts="-0.02em">
        Countersign
      </Text>
    </Group>
  );
}
