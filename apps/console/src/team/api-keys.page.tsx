import { MultiSelect, Switch, Text, TextInput } from '@mantine/core';
import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import type { ApiKey, IssuedApiKey, Permission } from '../api/types.generated';
import { useCan, useCatalogue } from '../session/permissions';
import { Copyable } from '../ui/copyable';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Panel } from '../ui/panel';
import { Pill, Status } from '../ui/status';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { shortened } from '../ui/wording';
import { TeamFrame } from './team-frame';

const statusOf = ({ revokedAt, expiresAt }: ApiKey): string =>
  revokedAt ? 'revoked' : expiresAt && Date.parse(expiresAt) < Date.now() ? 'expired' : 'active';

function NewKey(): ReactNode {
  const [api, catalogue] = [useApi(), useCatalogue()];
  function issue(values: FormValues): Promise<IssuedApiKey> {
    const permissions = values.optional('permissions') ? values.list<Permission>('permissions') : undefined;
    return api.post('/organizations/{orgId}/api-keys', {
      name: values.text('name'),
      permissions,
      view: values.flag('releasedView') ? 'released' : undefined,
      expiresAt: values.time('expiresAt'),
    });
  }
  return (
    <FormDialog
      primary
      icon={Plus}
      label="New API key"
      submitLabel="Issue the key"
      submit={issue}
      outcome={({ key }) => (
        <Copyable label="API key" about="Store it now: it is shown only this once." value={key} />
      )}
    >
      <TextInput name="name" label="Name" description="What will use it." required data-autofocus />
      <MultiSelect
        searchable
        name="permissions"
        label="Narrow it to"
        description="Left empty, it can do all that you can."
        data={catalogue.map(({ key }) => key)}
      />
      <Switch
        name="releasedView"
        label="Released view"
        description="It sees components only as they were last released, as an ERP should."
      />
      <TextInput
        name="expiresAt"
        type="datetime-local"
        label="Expires"
        description="Leave it empty for a key that lasts."
      />
    </FormDialog>
  );
}

function KeyTable(): ReactNode {
  const api = useApi();
  return (
    <DataTable
      label="API keys"
      listing={useList('/organizations/{orgId}/api-keys')}
      columns={[
        {
          title: 'Key',
          cell: ({ name, permissions, view }) => (
            <>
              {name} {view === 'released' && <Pill>Released view</Pill>}
              <Detail>
                {permissions
                  ? shortened(permissions.join(', ')) || 'No permissions'
                  : 'All of its holder’s access'}
              </Detail>
            </>
          ),
        },
        { title: 'Acts as', minor: true, cell: ({ userName }) => userName },
        {
          title: 'Status',
          cell: (key) => (
            <>
              <Status of={statusOf(key)} />
              {statusOf(key) === 'active' && key.expiresAt && (
                <Detail>
                  Expires <When at={key.expiresAt} />
                </Detail>
              )}
            </>
          ),
        },
        {
          title: 'Last used',
          minor: true,
          cell: ({ lastUsedAt }) => (lastUsedAt ? <When at={lastUsedAt} /> : 'Never'),
        },
      ]}
      actions={(key) =>
        statusOf(key) === 'active' && (
          <FormDialog
            small
            danger
            label="Revoke"
            name={`Revoke ${key.name}`}
            submit={() => api.delete('/organizations/{orgId}/api-keys/{id}', { id: key.id })}
          >
            <Text>Whatever uses this key is refused from now on.</Text>
          </FormDialog>
        )
      }
      empty={
        <Empty icon={KeyRound} title="No API keys">
          A key lets a script or another system act as you, with all of your access or a part of it.
        </Empty>
      }
    />
  );
}

export function ApiKeysPage(): ReactNode {
  const can = useCan();
  return (
    <TeamFrame actions={can('organization.api_keys.manage') && <NewKey />}>
      <Panel flush>
        <KeyTable />
      </Panel>
    </TeamFrame>
  );
}
