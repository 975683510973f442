import { Anchor, Box, Group, Stack, Text, Title } from '@mantine/core';
import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Boundary } from './boundary';
import { shortened } from './wording';

interface Props {
  title: string;
  about?: ReactNode;
  /** Names the list that the page belongs to, which is one step up the address. */
  back?: string;
  badges?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, about, back, badges, actions, children }: Props): ReactNode {
  return (
    <Stack gap="md">
      <title>{`${shortened(title)} · Countersign`}</title>
      <Group justify="space-between" align="flex-end" mb={4}>
        <Box flex="1 1 380px" miw={0}>
          {back && (
            <Anchor
              component={Link}
              to=".."
              relative="path"
              c="dimmed"
              display="inline-flex"
              mb={6}
              ml={-4}
              style={{ alignItems: 'center' }}
            >
              <ChevronLeft size={16} /> {back}
            </Anchor>
          )}
          <Group gap="4px 10px">
            <Title order={1} lts="-0.015em" miw={0}>
              {title}
            </Title>
            {badges}
          </Group>
          {about && (
            <Text className="prose" c="dimmed" mt={4}>
              {about}
            </Text>
          )}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      <Boundary>{children}</Boundary>
    </Stack>
  );
}

/** A main column, with a narrow one beside it where there is room. */
export function Columns({
  aside,
  sticky,
  children,
}: {
  aside: ReactNode;
  sticky?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="columns">
      <Stack>{children}</Stack>
      <Stack className={sticky ? 'sticky' : undefined}>{aside}</Stack>
    </div>
  );
}
