import { Text } from '@mantine/core';
import { MailOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Invitation } from '../api/types.generated';
import { useRoles } from '../roles/roles';
import { useLibraries } from '../session/session';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Status } from '../ui/status';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { Invite } from './invite';
import { TeamFrame } from './team-frame';

function InvitationTable(): ReactNode {
  const api = useApi();
  const names = new Map([...useRoles(), ...useLibraries()].map(({ id, name }) => [id, name]));
  const nameOf = (id: string): string => names.get(id) ?? '(not available)';
  const offerOf = ({ roleId, libraries }: Invitation): string =>
    [
      ...(roleId ? [nameOf(roleId)] : []),
      ...libraries.map((offer) => `${nameOf(offer.roleId)} in ${nameOf(offer.libraryId)}`),
    ].join(', ');
  return (
    <DataTable
      label="Invitations"
      listing={useList('/organizations/{orgId}/invitations')}
      columns={[
        {
          title: 'Address',
          cell: ({ email, mailedAt }) => (
            <>
              {email ?? 'Erased'}
              {mailedAt && (
                <Detail>
                  Mailed <When at={mailedAt} />
                </Detail>
              )}
            </>
          ),
        },
        { title: 'Role', minor: true, cell: offerOf },
        { title: 'Status', cell: ({ status }) => <Status of={status} /> },
        {
          title: 'Expires',
          minor: true,
          cell: ({ status, expiresAt }) => status === 'pending' && <When at={expiresAt} />,
        },
      ]}
      actions={({ id, status, email }) =>
        status === 'pending' && (
          <FormDialog
            small
            danger
            label="Revoke"
            name={`Revoke the invitation of ${email}`}
            submit={() => api.delete('/organizations/{orgId}/invitations/{id}', { id })}
          >
            <Text>Its link stops working.</Text>
          </FormDialog>
        )
      }
      empty={
        <Empty icon={MailOpen} title="Nobody has been invited">
          Invite a colleague into a role, or a supplier into one library.
        </Empty>
      }
    />
  );
}

export function InvitationsPage(): ReactNode {
  return (
    <TeamFrame actions={<Invite />}>
      <Panel flush>
        <InvitationTable />
      </Panel>
    </TeamFrame>
  );
}
