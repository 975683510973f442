import { Group, Text } from '@mantine/core';
import { Activity } from 'lucide-react';
import type { ReactNode } from 'react';
import { LIVE, useList } from '../api/queries';
import type { EventOutcome } from '../api/types.generated';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import { Detail, Mono } from '../ui/text';
import { When } from '../ui/when';
import { choicesOf } from '../ui/wording';
import { EventResult } from './event-result';
import { WebhooksFrame } from './webhooks-frame';

function EventTable(): ReactNode {
  const [outcome] = useParameter<EventOutcome>('outcome');
  return (
    <DataTable
      label="Events"
      listing={useList('/v1/events', { outcome, skipTotal: true }, LIVE)}
      columns={[
        {
          title: 'Event',
          cell: ({ type, subjectId }) => (
            <>
              <Mono>{type}</Mono>
              <Detail>{subjectId}</Detail>
            </>
          ),
        },
        { title: 'What became of it', cell: (event) => <EventResult event={event} /> },
        { title: 'When', minor: true, cell: ({ occurredAt }) => <When at={occurredAt} /> },
      ]}
      empty={
        <Empty icon={Activity} title="No events">
          Every change that webhooks can hear of is listed here, with what became of it.
        </Empty>
      }
    />
  );
}

export function EventsPage(): ReactNode {
  return (
    <WebhooksFrame>
      <Group>
        <ChoiceFilter
          name="outcome"
          label="Outcome"
          any="Any outcome"
          choices={choicesOf(['dispatched', 'superseded', 'held'])}
        />
        <Text c="dimmed">
          An event is superseded, and not sent, when a more specific one tells of the same change.
        </Text>
      </Group>
      <Panel flush>
        <EventTable />
      </Panel>
    </WebhooksFrame>
  );
}
