import { MultiSelect, Select, SimpleGrid, Text, TextInput } from '@mantine/core';
import { Pencil, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Api } from '../api/client';
import { useWholeList } from '../api/queries';
import { ApiScope, useApi } from '../api/scope';
import type { Webhook, WebhookFormat } from '../api/types.generated';
import { useShownLibrary } from '../session/library';
import { useCan, useCanIn } from '../session/permissions';
import { useLibraries } from '../session/session';
import { WHOLE_ORGANIZATION } from '../team/role-fields';
import { Copyable } from '../ui/copyable';
import { FormDialog } from '../ui/form-dialog';
import { byName } from '../ui/wording';

export const FORMATS: Record<WebhookFormat, string> = {
  standard: 'Standard Webhooks',
  hopsule: 'Hopsule',
  duro: 'Duro',
  duro_legacy: 'Duro legacy',
};

function EventsField({ format, initial }: { format: WebhookFormat; initial?: string[] }): ReactNode {
  const types = useWholeList('/v1/event-types').filter(({ formats }) => formats.includes(format));
  return (
    <MultiSelect
      key={format}
      searchable
      name="events"
      label="Events"
      description="Leave it empty for every event, also those added later."
      data={types.map(({ name }) => name)}
      defaultValue={initial}
    />
  );
}

function ScopeAndFormatFields({ places }: { places: { value: string; label: string }[] }): ReactNode {
  const [format, setFormat] = useState<WebhookFormat>('standard');
  return (
    <>
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <Select name="libraryId" label="Listens to" data={places} defaultValue={places[0]?.value} />
        <Select
          name="format"
          label="Format"
          data={Object.entries(FORMATS).map(([value, label]) => ({ value, label }))}
          value={format}
          onChange={(chosen) => setFormat(chosen as WebhookFormat)}
        />
      </SimpleGrid>
      <EventsField format={format} />
    </>
  );
}

export function NewWebhook(): ReactNode {
  const [libraries, shown] = [useLibraries(), useShownLibrary()];
  const [managesAll, managesShown] = [
    useCan()('webhooks.manage'),
    useCanIn(shown?.id ?? null)('webhooks.manage'),
  ];
  if (!managesAll && !managesShown) return null;
  const places = managesAll ? [WHOLE_ORGANIZATION, ...byName(libraries)] : byName(shown ? [shown] : []);
  return (
    <FormDialog
      primary
      icon={Plus}
      label="Add an endpoint"
      submitLabel="Add"
      submit={(values) =>
        new Api(values.optional('libraryId')).post('/v1/webhooks', {
          name: values.text('name'),
          url: values.text('url'),
          format: values.choice('format'),
          events: values.optional('events') ? values.list('events') : undefined,
        })
      }
      outcome={({ signingSecret }) => (
        <>
          <Text>The endpoint gets events from now on.</Text>
          <Copyable
            label="Signing secret"
            about="Your receiver checks each message’s signature with it."
            value={signingSecret ?? ''}
          />
        </>
      )}
    >
      <TextInput name="name" label="Name" required data-autofocus />
      <TextInput name="url" type="url" label="URL" placeholder="https://" required />
      <ApiScope value={new Api(managesAll ? null : shown?.id)}>
        <ScopeAndFormatFields places={places} />
      </ApiScope>
    </FormDialog>
  );
}

export function EditWebhook({ webhook }: { webhook: Webhook }): ReactNode {
  const api = useApi();
  const events = webhook.allEvents ? [] : webhook.events;
  return (
    <FormDialog
      icon={Pencil}
      label="Edit"
      title={`Edit ${webhook.name}`}
      submitLabel="Save"
      submit={(values) =>
        // The URL is shown with its credentials masked, and whoever sends a URL or events becomes the maker.
        api.patch('/v1/webhooks/{id}', {
          id: webhook.id,
          name: values.text('name'),
          description: values.optional('description') ?? null,
          ...(values.optional('url') !== (webhook.url ?? undefined) && { url: values.text('url') }),
          ...(values.list('events').join() !== events.join() && {
            events: values.optional('events') ? values.list('events') : null,
          }),
        })
      }
    >
      <TextInput name="name" label="Name" required defaultValue={webhook.name} />
      <TextInput name="description" label="Description" defaultValue={webhook.description ?? ''} />
      {webhook.url && <TextInput name="url" type="url" label="URL" required defaultValue={webhook.url} />}
      <ApiScope value={new Api(webhook.libraryId)}>
        <EventsField format={webhook.format} initial={events} />
      </ApiScope>
    </FormDialog>
  );
}
