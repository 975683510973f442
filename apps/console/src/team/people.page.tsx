import { Group } from '@mantine/core';
import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { useList } from '../api/queries';
import { useCan } from '../session/permissions';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { SearchFilter, useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import { Person } from '../ui/person';
import { Pill, Tags } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { Invite } from './invite';
import { TeamFrame } from './team-frame';

function PeopleTable(): ReactNode {
  const [search] = useParameter('search');
  return (
    <DataTable
      label="People"
      listing={useList('/organizations/{orgId}/members', { search })}
      columns={[
        {
          title: 'Person',
          cell: ({ userId, name, email }) => (
            <Person name={name}>
              <RecordLink to={userId}>{name}</RecordLink>
              <Detail>{email}</Detail>
            </Person>
          ),
        },
        {
          title: 'Role',
          cell: ({ roleName, expiresAt }) => (
            <>
              {roleName ?? <Pill>Guest</Pill>}
              {expiresAt && (
                <Detail>
                  Ends <When at={expiresAt} />
                </Detail>
              )}
            </>
          ),
        },
        {
          title: 'Library roles',
          minor: true,
          cell: ({ libraryAccess }) => (
            <Tags names={libraryAccess.map(({ roleName, libraryName }) => `${roleName} in ${libraryName}`)} />
          ),
        },
        { title: 'Joined', minor: true, cell: ({ joinedAt }) => <When at={joinedAt} /> },
      ]}
      empty={
        <Empty icon={Users} title="Nobody matches">
          Try part of a name or an address.
        </Empty>
      }
    />
  );
}

export function PeoplePage(): ReactNode {
  if (!useCan()('organization.users.read')) return <Navigate replace to="access" />;
  return (
    <TeamFrame actions={<Invite />}>
      <Group>
        <SearchFilter label="Search people" />
      </Group>
      <Panel flush>
        <PeopleTable />
      </Panel>
    </TeamFrame>
  );
}
