import { Select, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { assignableIn, useRoles } from '../roles/roles';
import { byName, type Choice } from '../ui/wording';

interface Props {
  /** The value '' stands for the whole organization. */
  places: Choice[];
  initialRoleId?: string | null;
  initialEnd?: string | null;
  /** Offered beside the roles of the organization, for a person who keeps only library roles. */
  noRole?: string;
}

/** As a datetime-local input holds it. */
function localTime(at: string): string {
  const date = new Date(at);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export const WHOLE_ORGANIZATION: Choice = { value: '', label: 'The whole organization' };

/** A role, where it applies and until when: the form's `roleId`, `libraryId` and `until`. */
export function RoleFields({ places, initialRoleId, initialEnd, noRole }: Props): ReactNode {
  const [libraryId, setLibraryId] = useState(places[0]?.value ?? null);
  const roles = byName(assignableIn(libraryId || null, useRoles()));
  return (
    <>
      {places.length > 1 && <Select label="Where" data={places} value={libraryId} onChange={setLibraryId} />}
      <input type="hidden" name="libraryId" value={libraryId ?? ''} />
      <Select
        key={libraryId}
        required
        name="roleId"
        label="Role"
        placeholder="Choose a role"
        data={noRole ? [...roles, { value: '', label: noRole }] : roles}
        defaultValue={initialRoleId}
      />
      <TextInput
        name="until"
        type="datetime-local"
        label="Until"
        description="Leave it empty for access that lasts."
        defaultValue={initialEnd ? localTime(initialEnd) : ''}
      />
    </>
  );
}
