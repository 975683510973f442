import type { Member } from '@countersign/contracts';
import { useEvery } from '../api/reading';
import { useOrganizationPath } from '../session/session';
import type { Choice } from '../ui/wording';

/** Everyone in the organization, to choose from. It needs organization.users.read. */
export const usePeople = (): Choice[] =>
  useEvery<Member>(`${useOrganizationPath()}/members`).map(({ userId, name }) => ({
    value: userId,
    label: name,
  }));
