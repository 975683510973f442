import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { Refusal } from './client';

export const SESSION_KEY = ['session'];

const isPassing = (error: Error): boolean =>
  error instanceof Refusal && (error.status === 0 || error.status >= 500);

/** A 401 may mean that the sign-in has ended. Asking again settles it, and leads to the sign-in page if so. */
function doubtSession(error: Error): void {
  if (error instanceof Refusal && error.status === 401)
    void cache.invalidateQueries({ queryKey: SESSION_KEY });
}

export const cache: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: doubtSession }),
  mutationCache: new MutationCache({ onError: doubtSession }),
  defaultOptions: {
    queries: {
      staleTime: 2000,
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && isPassing(error),
    },
    mutations: { networkMode: 'always' },
  },
});
