import type { Library, Me, Session } from '@countersign/contracts';
import { useSuspenseQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { SESSION_KEY } from '../api/cache';
import { Api, keepCsrfTokenOf, Refusal } from '../api/client';

async function readSession(): Promise<Session | null> {
  const session = await new Api().get<Session>('/auth/session').catch((error: unknown) => {
    if (error instanceof Refusal && error.status === 401) return null;
    throw error;
  });
  keepCsrfTokenOf(session);
  return session;
}

export const useSessionIfAny = (): Session | null =>
  useSuspenseQuery({ queryKey: SESSION_KEY, queryFn: readSession }).data;

export const SessionContext = createContext<Session | null>(null);

/** For pages under SignedIn. */
export const useSession = (): Session => use(SessionContext) as Session;

export const useOrganizationPath = (): string => `/organizations/${useSession().organization.id}`;

/** The libraries in which the caller can do anything. */
export const useLibraries = (): Library[] =>
  useSuspenseQuery({ queryKey: ['me'], queryFn: () => new Api().get<Me>('/me') }).data.projects;

/** Never settles, so that the button that led here stays busy until the other page has come. */
export function leaveFor(url: string): Promise<never> {
  location.replace(url);
  return new Promise(() => undefined);
}

/** Loads the console anew, so that nothing which one person read is left for the next. */
export const startAfresh = (path = '/'): Promise<never> =>
  leaveFor(`/console${path.startsWith('/') ? path : '/'}`);
