import { Select, Text } from '@mantine/core';
import { Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useApi } from '../api/scope';
import type { Webhook, WebhookTest } from '../api/types.generated';
import { ActionButton } from '../ui/buttons';
import { Copyable } from '../ui/copyable';
import { FormDialog } from '../ui/form-dialog';
import { Notice } from '../ui/notice';
import { Exchange } from './attempt';
import { EditWebhook } from './webhook-dialog';

const [HOUR, DAY] = [3600, 86_400];
const spans = (labels: Record<number, string>): { value: string; label: string }[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

function TestOutcome({ test }: { test: WebhookTest }): ReactNode {
  return (
    <>
      {test.success ? (
        <Notice tone="good">The receiver took it, in {test.responseTimeMs} ms.</Notice>
      ) : (
        <Notice tone="bad" title="The test failed">
          {test.errorMessage}
        </Notice>
      )}
      <Exchange attempt={test} body={test.requestBody} />
    </>
  );
}

export function WebhookActions({ webhook }: { webhook: Webhook }): ReactNode {
  const [api, navigate] = [useApi(), useNavigate()];
  const { id, name, isEnabled, events, pull } = webhook;
  return (
    <>
      <FormDialog
        danger
        label="Delete"
        title={`Delete ${name}`}
        submit={() => api.delete('/v1/webhooks/{id}', { id })}
        onDone={() => navigate('/webhooks')}
      >
        <Text>It gets nothing more, and cannot be brought back. To pause it, disable it.</Text>
      </FormDialog>
      <ActionButton
        label={isEnabled ? 'Disable' : 'Enable'}
        act={() => api.patch('/v1/webhooks/{id}', { id, isEnabled: !isEnabled })}
      />
      <EditWebhook webhook={webhook} />
      <FormDialog
        label="Recover"
        title="Recover failed deliveries"
        done="The recovery has begun."
        submit={(values) =>
          api.post('/v1/webhooks/{webhookId}/recover', {
            webhookId: id,
            since: new Date(Date.now() - 1000 * Number(values.text('seconds'))).toISOString(),
          })
        }
      >
        <Text>Every delivery that has run out of retries is sent again, with its original id.</Text>
        <Select
          name="seconds"
          label="From"
          data={spans({
            [HOUR]: 'The last hour',
            [DAY]: 'The last 24 hours',
            [7 * DAY]: 'The last 7 days',
            [30 * DAY]: 'The last 30 days',
          })}
          defaultValue={String(DAY)}
        />
      </FormDialog>
      {!pull && (
        <FormDialog
          primary
          large
          icon={Send}
          label="Send a test"
          submitLabel="Send"
          submit={(values) =>
            api.post('/v1/webhooks/{webhookId}/test', { webhookId: id, type: values.optional('type') })
          }
          outcome={(test) => <TestOutcome test={test} />}
        >
          <Text>One made-up event is signed and sent, and you see the receiver’s answer.</Text>
          <Select searchable name="type" label="Event" data={events} defaultValue={events[0]} />
        </FormDialog>
      )}
    </>
  );
}

export function RotateSecret({ webhook }: { webhook: Webhook }): ReactNode {
  const api = useApi();
  return (
    <FormDialog
      small
      label="Rotate"
      name="Rotate the secret"
      submit={(values) =>
        api.post('/v1/webhooks/{id}/rotate-secret', {
          id: webhook.id,
          overlapSeconds: values.number('overlap'),
        })
      }
      outcome={({ signingSecret }) => <Copyable label="New signing secret" value={signingSecret ?? ''} />}
    >
      <Text>
        For a while both secrets sign, so that you can change the receiver without losing a message.
      </Text>
      <Select
        name="overlap"
        label="The old secret stops"
        data={spans({ 0: 'At once', [HOUR]: 'In an hour', [DAY]: 'In a day', [7 * DAY]: 'In a week' })}
        defaultValue={String(DAY)}
      />
    </FormDialog>
  );
}
