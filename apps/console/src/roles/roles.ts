import { useSuspenseQuery } from '@tanstack/react-query';
import { useWholeList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Role } from '../api/types.generated';
import { useCan } from '../session/permissions';

export const useRoles = (): Role[] => useWholeList('/organizations/{orgId}/roles');

/** The roles that can be given in one library, or in the organization for null. */
export const assignableIn = (libraryId: string | null, roles: Role[]): Role[] =>
  roles.filter(
    (role) =>
      role.scopes.includes(libraryId ? 'library' : 'organization') &&
      [null, libraryId].includes(role.libraryId),
  );

/** Whether the plan forbids defining roles. Someone who may not read the plan learns it from a refusal. */
export function useRolesAreLocked(): boolean {
  const [api, seesPlan] = [useApi(), useCan()('organization.read')];
  return useSuspenseQuery({
    queryKey: ['plan', seesPlan],
    queryFn: async () => seesPlan && (await api.get('/organizations/{orgId}')).plan !== 'enterprise',
  }).data;
}
