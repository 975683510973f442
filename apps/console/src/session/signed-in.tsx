import type { ReactNode } from 'react';
import { Navigate, Outlet, useLocation } from 'react-router';
import { withQuery } from '../api/client';
import { SessionContext, useSessionIfAny } from './session';

/** Sends anyone who is not signed in to do so, and back here afterwards. */
export function SignedIn(): ReactNode {
  const session = useSessionIfAny();
  const { pathname, search } = useLocation();
  if (!session)
    return (
      <Navigate replace to={withQuery('/sign-in', { next: pathname === '/' ? null : pathname + search })} />
    );
  return (
    <SessionContext value={session}>
      <Outlet />
    </SessionContext>
  );
}
