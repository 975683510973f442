import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import { useRecordPath } from '../session/library';
import { Rows } from '../ui/rows';
import { Tags } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { shortened } from '../ui/wording';

export function MemoryList({ decisionId, empty }: { decisionId?: string; empty: ReactNode }): ReactNode {
  const pathOf = useRecordPath();
  return (
    <Rows listing={useList('/memories', { decisionId })} empty={empty}>
      {({ id, content, tags, createdByName, createdAt }) => (
        <>
          <RecordLink to={pathOf('memory', id)}>
            <Text span fw={400}>
              {shortened(content, 400)}
            </Text>
          </RecordLink>
          <Group gap="xs" mt={2}>
            <Detail>
              {createdByName ?? 'A former member'} · <When at={createdAt} />
            </Detail>
            <Tags names={tags} />
          </Group>
        </>
      )}
    </Rows>
  );
}
