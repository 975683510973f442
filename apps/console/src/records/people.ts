import { useWholeList } from '../api/queries';
import type { Choice } from '../ui/wording';

/** Everyone in the organization, to choose from. It needs organization.users.read. */
export const usePeople = (): Choice[] =>
  useWholeList('/organizations/{orgId}/members').map(({ userId, name }) => ({
    value: userId,
    label: name,
  }));
