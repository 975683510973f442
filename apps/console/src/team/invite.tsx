import { TextInput } from '@mantine/core';
import { UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { IssuedInvitation } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { useLibraries } from '../session/session';
import { Copyable } from '../ui/copyable';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { byName } from '../ui/wording';
import { RoleFields, WHOLE_ORGANIZATION } from './role-fields';

export function Invite(): ReactNode {
  const [api, can, libraries] = [useApi(), useCan(), useLibraries()];
  if (!can('organization.users.invite')) return null;
  function invite(values: FormValues): Promise<IssuedInvitation> {
    const [libraryId, roleId] = [values.optional('libraryId'), values.required('roleId')];
    const offer = libraryId ? { libraries: [{ libraryId, roleId }] } : { roleId };
    return api.post('/organizations/{orgId}/invitations', {
      email: values.text('email'),
      accessExpiresAt: values.time('until'),
      ...offer,
    });
  }
  return (
    <FormDialog
      primary
      icon={UserPlus}
      label="Invite"
      title="Invite someone"
      submit={invite}
      outcome={({ email, link }) => (
        <Copyable
          label="Invitation link"
          about={`Pass it to ${email}. It works once, and is not shown again.`}
          value={link}
        />
      )}
    >
      <TextInput name="email" type="email" label="E-mail address" required data-autofocus />
      <RoleFields
        places={[
          WHOLE_ORGANIZATION,
          ...byName(libraries).map(({ value, label }) => ({ value, label: `Only ${label}, as a guest` })),
        ]}
      />
    </FormDialog>
  );
}
