import { type ReactNode, useMemo } from 'react';
import { Outlet, useParams } from 'react-router';
import { Api } from '../api/client';
import { ApiScope } from '../api/scope';
import { NotFound } from '../ui/not-found';
import { useLibraries } from './session';

/** Makes the pages under it read and write in the library that the address names. */
export function InLibrary(): ReactNode {
  const { slug } = useParams();
  const libraryId = useLibraries().find((library) => library.slug === slug)?.id;
  const api = useMemo(() => new Api(libraryId), [libraryId]);
  if (!libraryId) return <NotFound />;
  return (
    <ApiScope value={api}>
      <Outlet />
    </ApiScope>
  );
}
