import { queryOptions, useSuspenseQuery } from '@tanstack/react-query';
import { cache } from '../api/cache';
import { Api } from '../api/client';
import { useApi } from '../api/scope';
import type { Permission, PermissionEntry, View } from '../api/types.generated';

export type Can = (permission: Permission) => boolean;

const catalogue = queryOptions({
  queryKey: ['permissions'],
  queryFn: async () => (await new Api().get('/permissions')).permissions,
  staleTime: 'static',
});

export const useCatalogue = (): PermissionEntry[] => useSuspenseQuery(catalogue).data;

/** What the server says that the caller may do and see in a library, or in the organization as a whole. */
function useAccessIn(libraryId: string | null): { held: Permission[]; view?: View } {
  return useSuspenseQuery({
    queryKey: ['access', libraryId],
    staleTime: 30_000,
    async queryFn() {
      const permissions = (await cache.ensureQueryData(catalogue)).map(({ key }) => key);
      const { results } = await new Api().post('/organizations/{orgId}/access/check', {
        libraryId: libraryId ?? undefined,
        permissions,
      });
      return {
        held: results.filter(({ allowed }) => allowed).map(({ permission }) => permission),
        view: results.find(({ permission }) => permission === 'components.read')?.view,
      };
    },
  }).data;
}

export function useCanIn(libraryId: string | null): Can {
  const { held } = useAccessIn(libraryId);
  return (permission) => held.includes(permission);
}

export const useCan = (): Can => useCanIn(useApi().libraryId);

/** Whether the caller's role shows components only as they were released. */
export const useSeesOnlyReleases = (): boolean => useAccessIn(useApi().libraryId).view === 'released';
