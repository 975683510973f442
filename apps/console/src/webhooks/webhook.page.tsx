import { PasswordInput, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { LIVE, useList, useRead } from '../api/queries';
import type { Webhook } from '../api/types.generated';
import { useCanIn } from '../session/permissions';
import { useLibraries } from '../session/session';
import { Boundary } from '../ui/boundary';
import { Notice } from '../ui/notice';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Rows } from '../ui/rows';
import { Status, Tags } from '../ui/status';
import { Detail, Facts, Spread } from '../ui/text';
import { When } from '../ui/when';
import { counted } from '../ui/wording';
import { Activity } from './activity';
import { AttemptChart } from './attempt-chart';
import { RotateSecret, WebhookActions } from './webhook-actions';
import { FORMATS } from './webhook-dialog';

const WHY_DISABLED = {
  manual: 'Someone disabled it.',
  failing: 'Every attempt failed for 48 hours.',
  gone: 'Its receiver answered 410 Gone.',
};

function Warnings({
  webhook: { disabledReason, failingSince, pausedUntil, withheldEvents },
}: {
  webhook: Webhook;
}): ReactNode {
  return (
    <>
      {disabledReason && (
        <Notice tone="waiting" title="This endpoint gets nothing">
          {WHY_DISABLED[disabledReason]} Enable it, then recover what failed.
        </Notice>
      )}
      {!disabledReason && failingSince && (
        <Notice tone="waiting">
          Every attempt since <When exact at={failingSince} /> has failed.
          {pausedUntil && (
            <>
              {' '}
              The next try is at <When exact at={pausedUntil} />.
            </>
          )}
        </Notice>
      )}
      {withheldEvents.length > 0 && (
        <Notice tone="waiting" title="Some events are withheld">
          The person who set it up may no longer read {withheldEvents.join(', ')} everywhere.
        </Notice>
      )}
    </>
  );
}

function Recoveries({ webhookId }: { webhookId: string }): ReactNode {
  const listing = useList('/v1/webhooks/{webhookId}/replays', { webhookId, limit: 5 }, LIVE);
  if (listing.items.length === 0) return null;
  return (
    <Panel flush title="Recoveries">
      <Rows listing={listing} empty={null}>
        {({ status, queued, createdAt }) => (
          <Spread end={<Status of={status} />}>
            {counted(queued, 'delivery', 'deliveries')} queued
            <Detail>
              <When at={createdAt} />
            </Detail>
          </Spread>
        )}
      </Rows>
    </Panel>
  );
}

function Settings({ webhook, mayManage }: { webhook: Webhook; mayManage: boolean }): ReactNode {
  const library = useLibraries().find(({ id }) => id === webhook.libraryId);
  const { signingSecret, previousSecretExpiresAt } = webhook;
  return (
    <>
      <Panel title="Settings">
        <Facts
          of={{
            About: webhook.description,
            'Listens to': library?.name ?? 'Every library',
            Format: FORMATS[webhook.format],
            Timeout: `${webhook.timeoutSeconds} s`,
            Retries: webhook.maxRetries,
            Order: webhook.ordered && 'One at a time for each subject',
          }}
        />
      </Panel>
      <Panel title="Events">
        {webhook.allEvents ? 'Every event, also those added later.' : <Tags names={webhook.events} />}
      </Panel>
      {mayManage && (
        <Panel title="Signing secret" actions={<RotateSecret webhook={webhook} />}>
          <Stack gap={4}>
            {signingSecret ? (
              <PasswordInput readOnly aria-label="Signing secret" autoComplete="off" value={signingSecret} />
            ) : (
              'Its messages are not signed.'
            )}
            {previousSecretExpiresAt && (
              <Detail>
                The one before also signs until <When exact at={previousSecretExpiresAt} />.
              </Detail>
            )}
          </Stack>
        </Panel>
      )}
      <Boundary>
        <Recoveries webhookId={webhook.id} />
      </Boundary>
    </>
  );
}

export function WebhookPage(): ReactNode {
  const webhook = useRead('/v1/webhooks/{id}', { id: useRecordId() }, LIVE);
  const mayManage = useCanIn(webhook.libraryId)('webhooks.manage');
  return (
    <Page
      back="Webhooks"
      title={webhook.name}
      about={webhook.url ?? 'Its client fetches its messages.'}
      badges={<Status of={webhook.status} />}
      actions={mayManage && <WebhookActions webhook={webhook} />}
    >
      <Warnings webhook={webhook} />
      <Columns aside={<Settings webhook={webhook} mayManage={mayManage} />}>
        <AttemptChart webhookId={webhook.id} />
        <Activity webhookId={webhook.id} mayRetry={mayManage} />
      </Columns>
    </Page>
  );
}
