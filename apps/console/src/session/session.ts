import { useSuspenseQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { SESSION_KEY } from '../api/cache';
import { Api, ApiError, rememberSession } from '../api/client';
import type { Library, Session } from '../api/types.generated';

async function readSession(): Promise<Session | null> {
  const session = await new Api().get('/auth/session').catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 401) return null;
    throw error;
  });
  rememberSession(session);
  return session;
}

export const useSessionIfAny = (): Session | null =>
  useSuspenseQuery({ queryKey: SESSION_KEY, queryFn: readSession }).data;

export const SessionContext = createContext<Session | null>(null);

/** For pages under SignedIn. */
export const useSession = (): Session => use(SessionContext) as Session;

/** The libraries in which the caller can do anything. */
export const useLibraries = (): Library[] =>
  useSuspenseQuery({ queryKey: ['me'], queryFn: () => new Api().get('/me') }).data.projects;

/** Never settles, so that the button that led here stays busy until the other page has come. */
export function redirectTo(url: string): Promise<never> {
  location.replace(url);
  return new Promise(() => undefined);
}

/** Loads the console anew, so that nothing which one person read is left for the next. */
export const reloadConsole = (path = '/'): Promise<never> =>
  redirectTo(`/console${path.startsWith('/') ? path : '/'}`);
