import { queryOptions, useSuspenseQuery } from '@tanstack/react-query';
import { cache } from '../api/cache';
import { Api } from '../api/client';
import { useApi } from '../api/scope';
import type { Permission, PermissionEntry } from '../api/types.generated';

export type Can = (permission: Permission) => boolean;

const catalogue = queryOptions({
  queryKey: ['permissions'],
  queryFn: async () => (await new Api().get('/permissions')).permissions,
  staleTime: 'static',
});

export const useCatalogue = (): PermissionEntry[] => useSuspenseQuery(catalogue).data;

/** What the server says that the caller may do in a library, or in the organization as a whole. */
export function useCanIn(libraryId: string | null): Can {
  const { data: held } = useSuspenseQuery({
    queryKey: ['access', libraryId],
    staleTime: 30_000,
    async queryFn() {
      const permissions = (await cache.ensureQueryData(catalogue)).map(({ key }) => key);
      const { results } = await new Api().post('/organizations/{orgId}/access/check', {
        libraryId: libraryId ?? undefined,
        permissions,
      });
      return results.filter(({ allowed }) => allowed).map(({ permission }) => permission);
    },
  });
  return (permission) => held.includes(permission);
}

export const useCan = (): Can => useCanIn(useApi().libraryId);
