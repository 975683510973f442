import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from './client';

export const SESSION_KEY = ['session'];

const isTransient = (error: Error): boolean =>
  error instanceof ApiError && (error.status === 0 || error.status >= 500);

/** A 401 may mean that the sign-in has ended. Asking again settles it, and leads to the sign-in page if so. */
function recheckSession(error: Error): void {
  if (error instanceof ApiError && error.status === 401)
    void cache.invalidateQueries({ queryKey: SESSION_KEY });
}

export const cache: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: recheckSession }),
  mutationCache: new MutationCache({ onError: recheckSession }),
  defaultOptions: {
    queries: {
      staleTime: 2000,
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && isTransient(error),
    },
    mutations: { networkMode: 'always' },
  },
});
