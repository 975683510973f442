import { Group, Text } from '@mantine/core';
import { ShieldQuestionMark } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { Library, Member } from '../api/types.generated';
import { useCan, useCanIn } from '../session/permissions';
import { useLibraries } from '../session/session';
import { LinkButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Pill } from '../ui/status';
import { Detail, RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { byName } from '../ui/wording';
import { RoleFields, WHOLE_ORGANIZATION } from './role-fields';

interface Props {
  member: Member;
}

const accessIn = ({ libraryAccess }: Member, { id }: Library): Member['libraryAccess'][number] | undefined =>
  libraryAccess.find(({ libraryId }) => libraryId === id);

function HeldRole({
  roleId,
  roleName,
  expiresAt,
}: Pick<Member, 'roleId' | 'roleName' | 'expiresAt'>): ReactNode {
  return (
    <>
      <RecordLink to={`/roles/${roleId}`}>{roleName}</RecordLink>
      {expiresAt && (
        <Text span c="dimmed">
          , which ends <When at={expiresAt} />
        </Text>
      )}
    </>
  );
}

function LibraryRoleActions({ member, library }: Props & { library: Library }): ReactNode {
  const [api, can, held] = [useApi(), useCanIn(library.id), accessIn(member, library)];
  const ids = { userId: member.userId, libraryId: library.id };
  if (!can('roles.assign')) return null;
  return (
    <Group gap="xs" justify="flex-end">
      {held && (
        <FormDialog
          small
          danger
          label="Remove"
          name={`Remove the role in ${library.name}`}
          submit={() => api.delete('/organizations/{orgId}/members/{userId}/libraries/{libraryId}', ids)}
        >
          <Text>
            {member.roleName
              ? `${member.roleName} applies there again.`
              : 'They lose their access to this library.'}
          </Text>
        </FormDialog>
      )}
      <FormDialog
        small
        label="Set a role"
        name={`Set a role in ${library.name}`}
        submitLabel="Save"
        submit={(values) =>
          api.put('/organizations/{orgId}/members/{userId}/libraries/{libraryId}', {
            ...ids,
            roleId: values.required('roleId'),
            expiresAt: values.time('until'),
          })
        }
      >
        <Text>
          In this library it replaces their organization role, whether it gives more or less. An Owner is
          never restricted.
        </Text>
        <RoleFields places={byName([library])} initialRoleId={held?.roleId} initialEnd={held?.expiresAt} />
      </FormDialog>
    </Group>
  );
}

function LibraryRoles({ member }: Props): ReactNode {
  function roleIn(library: Library): ReactNode {
    const held = accessIn(member, library);
    if (held)
      return (
        <>
          <HeldRole {...held} /> {held.isOverride && <Pill tone="active">Override</Pill>}
        </>
      );
    return member.roleName ? (
      <>
        {member.roleName}
        <Detail>From the organization</Detail>
      </>
    ) : (
      <Text c="dimmed">No access</Text>
    );
  }
  return (
    <DataTable
      label="Library roles"
      listing={{ items: useLibraries() }}
      columns={[
        { title: 'Library', cell: ({ name }) => name },
        { title: 'Role', cell: roleIn },
      ]}
      actions={(library) => <LibraryRoleActions member={member} library={library} />}
      empty={<Nothing>There are no libraries that you can see.</Nothing>}
    />
  );
}

export function PersonPage(): ReactNode {
  const userId = useRecordId();
  const [member, api, can, navigate] = [
    useRead('/organizations/{orgId}/members/{userId}', { userId }),
    useApi(),
    useCan(),
    useNavigate(),
  ];
  const actions = (
    <>
      {can('roles.read') && (
        <LinkButton
          icon={ShieldQuestionMark}
          label="Check their access"
          to={`/team/access?person=${member.userId}`}
        />
      )}
      {can('organization.users.remove') && (
        <FormDialog
          danger
          label="Remove"
          title={`Remove ${member.name}`}
          submit={() => api.delete('/organizations/{orgId}/members/{userId}', { userId })}
          onDone={() => navigate('/team')}
        >
          <Text>Their roles, API keys and sign-ins end at once. What they did stays on record.</Text>
        </FormDialog>
      )}
    </>
  );
  const changing = can('organization.users.update_role') && (
    <FormDialog
      small
      label="Change role"
      submitLabel="Save"
      done="The role is changed."
      submit={(values) =>
        api.patch('/organizations/{orgId}/members/{userId}', {
          userId,
          roleId: values.optional('roleId') ?? null,
          expiresAt: values.time('until'),
        })
      }
    >
      <RoleFields
        places={[WHOLE_ORGANIZATION]}
        initialRoleId={member.roleId ?? ''}
        initialEnd={member.expiresAt}
        noRole="None: a guest"
      />
    </FormDialog>
  );
  return (
    <Page
      back="Team"
      title={member.name}
      about={
        <>
          {member.email} · joined <When at={member.joinedAt} />
        </>
      }
      actions={actions}
    >
      <Panel title="Organization role" actions={changing}>
        {member.roleId ? <HeldRole {...member} /> : 'None. As a guest, they have only their library roles.'}
      </Panel>
      <Panel flush title="Library roles">
        <LibraryRoles member={member} />
      </Panel>
    </Page>
  );
}
