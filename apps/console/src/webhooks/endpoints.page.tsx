import { Webhook as WebhookIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { LIVE, useList } from '../api/queries';
import { useLibraries } from '../session/session';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { Panel } from '../ui/panel';
import { Status } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { counted } from '../ui/wording';
import { AttemptChart } from './attempt-chart';
import { FORMATS, NewWebhook } from './webhook-dialog';
import { WebhooksFrame } from './webhooks-frame';

function Endpoints(): ReactNode {
  const [listing, libraries] = [useList('/v1/webhooks', {}, LIVE), useLibraries()];
  return (
    <>
      {listing.items.length > 0 && <AttemptChart />}
      <Panel flush>
        <DataTable
          label="Endpoints"
          listing={listing}
          columns={[
            {
              title: 'Endpoint',
              cell: ({ id, name, url }) => (
                <>
                  <RecordLink to={id}>{name}</RecordLink>
                  <Detail>{url ?? 'Fetched by its client'}</Detail>
                </>
              ),
            },
            {
              title: 'Listens to',
              minor: true,
              cell: ({ libraryId }) =>
                libraryId ? libraries.find(({ id }) => id === libraryId)?.name : 'Every library',
            },
            {
              title: 'Events',
              minor: true,
              cell: ({ allEvents, events }) => (allEvents ? 'All' : counted(events.length, 'type')),
            },
            { title: 'Format', minor: true, cell: ({ format }) => FORMATS[format] },
            { title: 'Status', cell: ({ status }) => <Status of={status} /> },
          ]}
          empty={
            <Empty icon={WebhookIcon} title="No endpoints yet">
              Add the URL of your ERP, wiki or chat, and it will hear of each release and decision.
            </Empty>
          }
        />
      </Panel>
    </>
  );
}

export function EndpointsPage(): ReactNode {
  return (
    <WebhooksFrame actions={<NewWebhook />}>
      <Endpoints />
    </WebhooksFrame>
  );
}
