import { Accordion, Group, Stack, Text } from '@mantine/core';
import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { LIVE, useRead } from '../api/queries';
import { useApi } from '../api/scope';
import { ActionButton } from '../ui/buttons';
import { Nothing } from '../ui/empty';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Status } from '../ui/status';
import { Facts, Mono, Spread } from '../ui/text';
import { When } from '../ui/when';
import { AttemptOutcome, Exchange } from './attempt';
import { EventResult } from './event-result';

function SameChange({ changeId }: { changeId: string }): ReactNode {
  const { events } = useRead('/v1/changes/{id}', { id: changeId }, LIVE);
  return (
    <Rows listing={{ items: events }} empty={null}>
      {(event) => (
        <Group justify="space-between" align="flex-start" gap={4}>
          <Mono>{event.type}</Mono>
          <div>
            <EventResult event={event} />
          </div>
        </Group>
      )}
    </Rows>
  );
}

export function Delivery({
  webhookId,
  id,
  mayRetry,
}: {
  webhookId: string;
  id: string;
  mayRetry: boolean;
}): ReactNode {
  const api = useApi();
  const { event, status, createdAt, nextRetryAt, attempts, body, changeId } = useRead(
    '/v1/webhooks/{webhookId}/deliveries/{id}',
    { webhookId, id },
    LIVE,
  );
  return (
    <Stack>
      <Spread
        end={
          mayRetry && (
            <ActionButton
              primary={status === 'FAILED'}
              icon={RotateCw}
              label="Retry now"
              done="It is being sent again."
              act={() => api.post('/v1/webhooks/{webhookId}/deliveries/{id}/retry', { webhookId, id })}
            />
          )
        }
      >
        <Facts
          of={{
            Event: <Mono>{event}</Mono>,
            Status: <Status of={status} />,
            Queued: <When exact at={createdAt} />,
            'Next attempt': nextRetryAt && <When exact at={nextRetryAt} />,
            Id: <Mono>{id}</Mono>,
          }}
        />
      </Spread>
      <Panel flush title="Attempts">
        {attempts.length === 0 && <Nothing>None yet.</Nothing>}
        <Accordion multiple defaultValue={[String(attempts.at(-1)?.number)]}>
          {attempts.toReversed().map((attempt) => (
            <Accordion.Item key={attempt.number} value={String(attempt.number)}>
              <Accordion.Control>
                <Group component="span" gap="xs">
                  <Text span fw={560}>
                    Attempt {attempt.number}
                  </Text>
                  <AttemptOutcome attempt={attempt} />
                  <Text span size="xs" c="dimmed">
                    {attempt.responseTimeMs} ms · <When exact at={attempt.attemptedAt} />
                  </Text>
                </Group>
              </Accordion.Control>
              <Accordion.Panel>
                <Exchange attempt={attempt} body={body} />
              </Accordion.Panel>
            </Accordion.Item>
          ))}
        </Accordion>
      </Panel>
      <Panel flush title="Events of the same change">
        <SameChange changeId={changeId} />
      </Panel>
    </Stack>
  );
}
