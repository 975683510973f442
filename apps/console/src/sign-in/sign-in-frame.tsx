import { Box, Center, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { Brand } from '../shell/brand';
import { Panel } from '../ui/panel';

/** The frame of the pages that let someone in. */
export function SignInFrame(): ReactNode {
  return (
    <Center component="main" mih="90dvh" p="md">
      <Stack w="100%" maw={400} gap="lg">
        <Center>
          <Brand />
        </Center>
        <Panel flush>
          <Box p={28}>
            <Outlet />
          </Box>
        </Panel>
      </Stack>
    </Center>
  );
}

export function SignInCard({
  title,
  about,
  children,
}: {
  title: string;
  about?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <Stack>
      <title>{`${title} · Countersign`}</title>
      <div>
        <Title order={1} fz={20}>
          {title}
        </Title>
        {about && (
          <Text c="dimmed" mt={4}>
            {about}
          </Text>
        )}
      </div>
      {children}
    </Stack>
  );
}
