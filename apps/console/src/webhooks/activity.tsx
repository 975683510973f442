import { Drawer } from '@mantine/core';
import { Activity as ActivityIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { withQuery } from '../api/client';
import { LIVE, useList } from '../api/queries';
import type { DeliveryStatus } from '../api/types.generated';
import { Boundary } from '../ui/boundary';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import { Status } from '../ui/status';
import { Mono, RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { choicesOf, shortened } from '../ui/wording';
import { Delivery } from './delivery';

function DeliveryTable({ webhookId }: { webhookId: string }): ReactNode {
  const [[status], [parameters]] = [useParameter<DeliveryStatus>('status'), useSearchParams()];
  return (
    <DataTable
      label="Deliveries"
      listing={useList(
        '/v1/webhooks/{webhookId}/deliveries',
        { webhookId, status, limit: 25, skipTotal: true },
        LIVE,
      )}
      columns={[
        {
          title: 'Event',
          cell: ({ id, event }) => (
            <RecordLink to={withQuery('', { ...Object.fromEntries(parameters), delivery: id })}>
              <Mono>{event}</Mono>
            </RecordLink>
          ),
        },
        { title: 'Status', cell: (delivery) => <Status of={delivery.status} /> },
        {
          title: 'Answer',
          minor: true,
          cell: ({ responseCode, errorMessage }) => responseCode ?? shortened(errorMessage ?? '', 30),
        },
        { title: 'Attempts', minor: true, right: true, cell: ({ attemptCount }) => attemptCount },
        { title: 'Queued', minor: true, cell: ({ createdAt }) => <When at={createdAt} /> },
      ]}
      empty={
        <Empty
          icon={ActivityIcon}
          title={status ? 'No delivery has this status' : 'Nothing has been sent yet'}
        >
          Deliveries appear here as they happen. To try the receiver now, send a test.
        </Empty>
      }
    />
  );
}

export function Activity({ webhookId, mayRetry }: { webhookId: string; mayRetry: boolean }): ReactNode {
  const [deliveryId, setDeliveryId] = useParameter('delivery');

  return (
    <>
      <Panel
        flush
        title="Activity"
        actions={
          <ChoiceFilter
            small
            name="status"
            label="Status"
            any="Any status"
            choices={choicesOf(['DELIVERED', 'RETRYING', 'FAILED', 'PENDING'])}
          />
        }
      >
        <DeliveryTable webhookId={webhookId} />
      </Panel>
      <Drawer title="Delivery" opened={deliveryId !== undefined} onClose={() => setDeliveryId(null)}>
        {deliveryId && (
          <Boundary key={deliveryId}>
            <Delivery webhookId={webhookId} id={deliveryId} mayRetry={mayRetry} />
          </Boundary>
        )}
      </Drawer>
    </>
  );
}
