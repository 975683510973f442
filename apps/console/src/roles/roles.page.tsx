import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Role } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { useLibraries } from '../session/session';
import { LinkButton } from '../ui/buttons';
import { type Column, DataTable } from '../ui/data-table';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Pill } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { PlanBanner } from './plan-banner';
import { useRolesAreLocked } from './roles';

function HolderCount({ roleId }: { roleId: string }): ReactNode {
  const api = useApi();
  return useQuery({
    queryKey: ['holders', roleId],
    queryFn: () => api.get('/organizations/{orgId}/roles/{roleId}/holder-count', { roleId }),
  }).data?.count;
}

function RoleTable(): ReactNode {
  const [can, libraries] = [useCan(), useLibraries()];
  const placeOf = ({ libraryId, scopes }: Role): string | undefined =>
    libraryId
      ? libraries.find(({ id }) => id === libraryId)?.name
      : scopes.length > 1
        ? 'Anywhere'
        : scopes[0] === 'library'
          ? 'Libraries'
          : 'Organization';
  const holders: Column<Role> = {
    title: 'People',
    right: true,
    cell: ({ id }) => <HolderCount roleId={id} />,
  };
  return (
    <DataTable
      label="Roles"
      listing={useList('/organizations/{orgId}/roles')}
      columns={[
        {
          title: 'Role',
          cell: ({ id, name, description }) => (
            <>
              <RecordLink to={id}>{name}</RecordLink>
              <Detail>{description}</Detail>
            </>
          ),
        },
        {
          title: 'Kind',
          cell: ({ isSystem }) => (isSystem ? <Pill>Built in</Pill> : <Pill tone="active">Custom</Pill>),
        },
        { title: 'Given in', minor: true, cell: placeOf },
        {
          title: 'Permissions',
          minor: true,
          right: true,
          cell: ({ isAdmin, effectivePermissions }) => (isAdmin ? 'All' : effectivePermissions.length),
        },
        ...(can('roles.read') ? [holders] : []),
      ]}
      empty={null}
    />
  );
}

export function RolesPage(): ReactNode {
  const [can, isLocked] = [useCan(), useRolesAreLocked()];
  return (
    <Page
      title="Roles"
      about="What each kind of colleague may do."
      actions={
        can('roles.create') && !isLocked && <LinkButton primary icon={Plus} label="New role" to="new" />
      }
    >
      <PlanBanner />
      <Panel flush>
        <RoleTable />
      </Panel>
    </Page>
  );
}
