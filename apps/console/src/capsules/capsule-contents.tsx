import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { MaterializedCapsule } from '../api/types.generated';
import { Nothing } from '../ui/empty';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Status, Tags } from '../ui/status';
import { Prose, Spread } from '../ui/text';

/** Needs no sign-in, since the page behind a share link shows it too. */
export function CapsuleContents({
  capsule: { decisions, memories },
}: {
  capsule: Pick<MaterializedCapsule, 'decisions' | 'memories'>;
}): ReactNode {
  return (
    <>
      <Panel flush title="Decisions">
        <Rows listing={{ items: decisions }} empty={<Nothing>It holds no decisions.</Nothing>}>
          {({ statement, rationale, status, tags }) => (
            <Stack gap={6}>
              <Spread end={<Status of={status} />}>
                <Text fw={600}>{statement}</Text>
              </Spread>
              <Prose>{rationale}</Prose>
              <Tags names={tags} />
            </Stack>
          )}
        </Rows>
      </Panel>
      <Panel flush title="Memories">
        <Rows listing={{ items: memories }} empty={<Nothing>It holds no memories.</Nothing>}>
          {({ content, tags }) => (
            <Stack gap={6}>
              <Prose>{content}</Prose>
              <Tags names={tags} />
            </Stack>
          )}
        </Rows>
      </Panel>
    </>
  );
}
