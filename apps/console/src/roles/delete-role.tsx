import { Select, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { Role } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { byName, counted } from '../ui/wording';
import { assignableIn, useRoles } from './roles';

function Holders({ roleId }: { roleId: string }): ReactNode {
  const { count } = useRead('/organizations/{orgId}/roles/{roleId}/holder-count', { roleId });
  return (
    <Text>
      {count === 0
        ? 'Nobody has this role.'
        : `${counted(count, 'person has', 'people have')} this role, and will need another.`}
    </Text>
  );
}

export function DeleteRole({ role }: { role: Role }): ReactNode {
  const [api, can, navigate] = [useApi(), useCan(), useNavigate()];
  const others = assignableIn(role.libraryId, useRoles()).filter(
    ({ id, isImmutable }) => id !== role.id && !isImmutable,
  );
  return (
    <FormDialog
      danger
      label="Delete"
      title={`Delete ${role.name}`}
      done="The role is deleted."
      submit={(values) =>
        api.delete('/organizations/{orgId}/roles/{id}', {
          id: role.id,
          reassignTo: values.optional('successor'),
        })
      }
      onDone={() => navigate('/roles')}
    >
      {can('roles.read') && <Holders roleId={role.id} />}
      <Select
        name="successor"
        label="Move its holders to"
        placeholder="Choose a role"
        data={byName(others)}
      />
    </FormDialog>
  );
}
