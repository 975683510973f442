import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { useApi } from '../api/scope';
import { reloadConsole } from '../session/session';
import { Loading } from '../ui/boundary';
import { LinkButton } from '../ui/buttons';
import { ErrorNotice } from '../ui/notice';
import { SignInCard } from './sign-in-frame';

/** Spends a one-time link. Its token is in the fragment, which browsers keep out of requests and logs. */
export function WelcomePage(): ReactNode {
  const [api, token] = [useApi(), useLocation().hash.slice(1)];
  // A query, because the cache sends it exactly once however often the page renders.
  const { error } = useQuery({
    queryKey: ['link', token],
    queryFn: () => api.post('/auth/link', { token }).then(() => reloadConsole()),
    staleTime: 'static',
    retry: false,
  });
  return (
    <SignInCard title={error ? 'This link does not work' : 'Signing you in'}>
      {error ? (
        <>
          <ErrorNotice error={error} />
          <LinkButton primary to="/sign-in" label="Go to the sign-in page" />
        </>
      ) : (
        <Loading />
      )}
    </SignInCard>
  );
}
