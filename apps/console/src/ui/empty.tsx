import { Stack, Text, ThemeIcon } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: Props): ReactNode {
  return (
    <Stack align="center" gap={6} px="md" py={40} ta="center">
      <ThemeIcon variant="default" size={42} radius="xl" mb={4} c="dimmed">
        <Icon size={20} />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      {children && (
        <Text c="dimmed" maw={440}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}

/** For a small panel that has nothing to show. */
export function Nothing({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text c="dimmed" p="md">
      {children}
    </Text>
  );
}
