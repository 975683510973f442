import { Stack, Switch } from '@mantine/core';
import { BellOff, CheckCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../api/mutations';
import { useList, useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { NotificationPreferences } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { ActionButton } from '../ui/buttons';
import { Empty } from '../ui/empty';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Pill } from '../ui/status';
import { Detail, RecordLink, Spread } from '../ui/text';
import { When } from '../ui/when';

const KINDS: Record<keyof NotificationPreferences, string> = {
  reviewRequested: 'A review waits for me',
  conflictDetected: 'A conflict is found',
  webhookDisabled: 'A webhook is disabled',
};

function Inbox(): ReactNode {
  const [api, pathOf] = [useApi(), useRecordPath()];
  const markRead = useAction((id: string) => api.post('/notifications/read', { ids: [id] }));
  return (
    <Rows
      listing={useList('/notifications')}
      empty={
        <Empty icon={BellOff} title="No notifications">
          You will hear here when something needs you.
        </Empty>
      }
    >
      {({ id, title, body, subjectType, subjectId, libraryId, createdAt, readAt }) => (
        <Spread
          end={
            <>
              {!readAt && <Pill tone="active">New</Pill>}
              <Detail>
                <When at={createdAt} />
              </Detail>
            </>
          }
        >
          <RecordLink
            to={pathOf(subjectType, subjectId, libraryId)}
            onClick={() => readAt ?? markRead.mutate(id)}
          >
            {title}
          </RecordLink>
          <Detail>{body}</Detail>
        </Spread>
      )}
    </Rows>
  );
}

function Preferences(): ReactNode {
  const api = useApi();
  const saved = useRead('/notifications/preferences');
  const change = useAction((chosen: Partial<NotificationPreferences>) =>
    api.patch('/notifications/preferences', chosen),
  );
  const shown = { ...saved, ...(change.isPending && change.variables) };
  return (
    <Stack gap="sm">
      {Object.entries(KINDS).map(([kind, label]) => (
        <Switch
          key={kind}
          label={label}
          checked={shown[kind as keyof typeof KINDS]}
          onChange={({ target }) => change.mutate({ [kind]: target.checked })}
        />
      ))}
    </Stack>
  );
}

export function NotificationsPage(): ReactNode {
  const api = useApi();
  return (
    <Page
      title="Notifications"
      actions={
        <ActionButton
          icon={CheckCheck}
          label="Mark all as read"
          act={() => api.post('/notifications/read')}
        />
      }
    >
      <Columns
        aside={
          <Panel title="Tell me when">
            <Preferences />
          </Panel>
        }
      >
        <Panel flush>
          <Inbox />
        </Panel>
      </Columns>
    </Page>
  );
}
