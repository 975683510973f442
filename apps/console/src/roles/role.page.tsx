import { Text } from '@mantine/core';
import { Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { Role } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { LinkButton } from '../ui/buttons';
import { FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/page';
import { useRecordId } from '../ui/record-id';
import { Pill } from '../ui/status';
import { DeleteRole } from './delete-role';
import type { Draft } from './derived';
import { EditPreview } from './edit-preview';
import { PlanBanner } from './plan-banner';
import { RoleEditor } from './role-editor';
import { useRolesAreLocked } from './roles';

const draftOf = ({ name, description, permissions, baseRoleId, isAdmin, view }: Role): Draft => ({
  name,
  description,
  permissions,
  baseRoleId,
  isAdmin,
  view,
});

export function RolePage(): ReactNode {
  const id = useRecordId();
  const [role, api, can, isLocked] = [
    useRead('/organizations/{orgId}/roles/{id}', { id }),
    useApi(),
    useCan(),
    useRolesAreLocked(),
  ];
  const [edit, setEdit] = useState<Draft>();
  // A view that was not touched goes on following the base role.
  const changes = edit && { ...edit, view: edit.view === role.view ? undefined : edit.view };
  const mayEdit = role.isEditable && can('roles.update') && !isLocked;

  const saving = mayEdit ? (
    <FormDialog
      primary
      large
      disabled={!edit}
      label="Review and save"
      title={`Save ${role.name}`}
      submitLabel="Save"
      done="The role is saved."
      submit={() => api.patch('/organizations/{orgId}/roles/{id}', { id, ...changes })}
      onDone={() => setEdit(undefined)}
    >
      {changes && can('roles.read') && <EditPreview id={id} edit={changes} />}
    </FormDialog>
  ) : (
    !role.isEditable && <Text c="dimmed">This built-in role is fixed. To change it, make a copy.</Text>
  );
  const actions = !isLocked && (
    <>
      {!role.isSystem && can('roles.delete') && <DeleteRole role={role} />}
      {can('roles.create') && <LinkButton icon={Copy} label="Copy" to={`/roles/new?from=${role.id}`} />}
    </>
  );
  return (
    <Page
      back="Roles"
      title={role.name}
      about={role.description}
      badges={role.isSystem && <Pill>Built in</Pill>}
      actions={actions}
    >
      <PlanBanner />
      <RoleEditor
        draft={edit ?? draftOf(role)}
        onChange={mayEdit ? setEdit : undefined}
        isSystem={role.isSystem}
        saving={saving}
      />
    </Page>
  );
}
