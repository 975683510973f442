import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PublishedEvent } from '../api/types.generated';
import { Status } from '../ui/status';
import { Mono, RecordLink } from '../ui/text';

/** What became of an event: who got it, or why nobody did. */
export function EventResult({
  event: { outcome, supersededBy, deliveries },
}: {
  event: PublishedEvent;
}): ReactNode {
  if (supersededBy)
    return (
      <>
        <Status of="superseded" />{' '}
        <Text span c="dimmed">
          by <Mono>{supersededBy.type}</Mono>
        </Text>
      </>
    );
  if (outcome !== 'dispatched') return <Status of={outcome} />;
  if (deliveries.length === 0) return <Text c="dimmed">No endpoint asked for it</Text>;
  return (
    <Stack gap={4}>
      {deliveries.map(({ id, webhookId, webhookName, status }) => (
        <Group key={id} gap={6}>
          <Status of={status} />
          <RecordLink to={`/webhooks/${webhookId}?delivery=${id}`}>{webhookName}</RecordLink>
        </Group>
      ))}
    </Stack>
  );
}
