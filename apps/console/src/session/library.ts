import { useLocalStorage } from '@mantine/hooks';
import { useEffect } from 'react';
import { useMatch } from 'react-router';
import { useApi } from '../api/scope';
import type { Library, NotificationSubject, SubjectKind } from '../api/types.generated';
import { useLibraries } from './session';

export type RecordKind = SubjectKind | NotificationSubject;

const PLACES: Record<Exclude<RecordKind, 'webhook'>, string> = {
  component: 'components/',
  change_order: 'change-orders/',
  decision: 'decisions/',
  capsule: 'capsules/',
  memory: 'memories/',
  task: 'tasks/',
  conflict: 'conflicts/',
};

export const hasPage = (kind: string): kind is RecordKind => kind === 'webhook' || kind in PLACES;

export const libraryPath = ({ slug }: Library, page = ''): string =>
  `/libraries/${slug}${page && `/${page}`}`;

/** The library that the address names, or else the one that was open last. */
export function useShownLibrary(): Library | undefined {
  const libraries = useLibraries();
  const slug = useMatch('/libraries/:slug/*')?.params.slug;
  const [lastId, remember] = useLocalStorage({
    key: 'countersign-library',
    getInitialValueInEffect: false,
    sync: false,
  });
  const named = libraries.find((library) => library.slug === slug);
  useEffect(() => {
    if (named) remember(named.id);
  }, [named, remember]);
  return named ?? libraries.find(({ id }) => id === lastId) ?? libraries[0];
}

/** For pages under InLibrary. */
export function useLibrary(): Library {
  const { libraryId } = useApi();
  return useLibraries().find(({ id }) => id === libraryId) as Library;
}

/** Gives the address of a record's page. The record is in the open library unless another is named. */
export function useRecordPath(): (kind: RecordKind, id: string, libraryId?: string | null) => string {
  const [libraries, api] = [useLibraries(), useApi()];
  return (kind, id, libraryId = api.libraryId) => {
    if (kind === 'webhook') return `/webhooks/${id}`;
    const library = libraries.find((each) => each.id === libraryId);
    return library ? libraryPath(library, PLACES[kind] + id) : '/';
  };
}
