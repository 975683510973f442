import { Select } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { Role } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { useLibraries } from '../session/session';
import { useParameter } from '../ui/filters';
import { Form } from '../ui/form';
import { Page } from '../ui/page';
import { byName } from '../ui/wording';
import type { Draft } from './derived';
import { PlanBanner } from './plan-banner';
import { RoleEditor } from './role-editor';
import { useRoles, useRolesAreLocked } from './roles';

export function NewRolePage(): ReactNode {
  const [api, navigate, roles, libraries] = [useApi(), useNavigate(), useRoles(), useLibraries()];
  const { templates } = useRead('/organizations/{orgId}/role-templates');
  const [from = '', setFrom] = useParameter('from');

  function copyOf(source: string | null): Pick<Draft, 'permissions' | 'baseRoleId' | 'view'> {
    const role = roles.find(({ id }) => id === source);
    return {
      permissions: (role ?? templates.find(({ key }) => key === source))?.permissions ?? [],
      baseRoleId: role?.baseRoleId ?? null,
      view: role?.view,
    };
  }
  const [draft, setDraft] = useState<Draft>({ name: '', description: '', isAdmin: false, ...copyOf(from) });
  const [libraryId, setLibraryId] = useState<string | null>('');

  const [can, isLocked] = [useCan(), useRolesAreLocked()];
  const mayCreate = can('roles.create') && !isLocked;
  const sources = [
    { value: '', label: 'Nothing' },
    {
      group: 'Templates',
      items: templates.map(({ key, name }) => ({ value: key as string, label: `${name} template` })),
    },
    { group: 'Roles', items: byName(roles) },
  ];
  const fields = (
    <>
      <Select<string>
        label="Copy permissions from"
        data={sources}
        value={from}
        onChange={(source) => {
          setFrom(source);
          setDraft({ ...draft, ...copyOf(source) });
        }}
      />
      <Select
        label="Can be given in"
        data={[{ value: '', label: 'The whole organization' }, ...byName(libraries)]}
        value={libraryId}
        onChange={setLibraryId}
      />
    </>
  );
  const create = (): Promise<Role> =>
    api.post('/organizations/{orgId}/roles', {
      ...draft,
      ...(libraryId && { type: 'LIBRARY', extId: libraryId }),
    });
  return (
    <Page back="Roles" title="New role" about="Start from a template, from another role, or from nothing.">
      <PlanBanner />
      <RoleEditor
        draft={draft}
        onChange={mayCreate ? setDraft : undefined}
        fields={fields}
        saving={
          mayCreate && (
            <Form
              wide
              submitLabel="Create the role"
              done="The role is created."
              submit={create}
              onDone={() => navigate('/roles')}
            />
          )
        }
      />
    </Page>
  );
}
