import type { Organization, Role } from '@countersign/contracts';
import { useSuspenseQuery } from '@tanstack/react-query';
import { useEvery } from '../api/reading';
import { useApi } from '../api/scope';
import { useCan } from '../session/permissions';
import { useOrganizationPath } from '../session/session';

export const useRoles = (): Role[] => useEvery(`${useOrganizationPath()}/roles`);

/** The roles that can be given in one library, or in the organization for null. */
export const assignableIn = (libraryId: string | null, roles: Role[]): Role[] =>
  roles.filter(
    (role) =>
      role.scopes.includes(libraryId ? 'library' : 'organization') &&
      [null, libraryId].includes(role.libraryId),
  );

/** Whether the plan forbids defining roles. Someone who may not read the plan learns it from a refusal. */
export function useRolesAreLocked(): boolean {
  const [api, path, seesPlan] = [useApi(), useOrganizationPath(), useCan()('organization.read')];
  return useSuspenseQuery({
    queryKey: ['plan', seesPlan],
    queryFn: async () => seesPlan && (await api.get<Organization>(path)).plan !== 'enterprise',
  }).data;
}
