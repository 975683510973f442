import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { FileLink } from '../records/file-link';
import { BeforeAndAfter } from '../ui/differences';
import { sizeOf } from '../ui/wording';
import type { Change } from './change';

const RELEASED_FILES = graphql(`
  query ($id: ID!) {
    components {
      releases(id: $id) {
        component {
          files {
            id
            name
            sha256
          }
        }
      }
    }
  }
`);

interface StoredFile {
  id: string;
  name: string;
  sha256: string;
}

/** The component that has changed, with the files that it has afterwards. */
export interface FileOwner {
  id: string;
  files?: StoredFile[];
}

/** A row names a file's content by its size and sum. The id to fetch it by is the owner's, or that of one of its releases. */
export function FileChange({ change, owner }: { change: Change; owner?: FileOwner }): ReactNode {
  const api = useApi();
  const { data: releases = [] } = useQuery({
    queryKey: [api.libraryId, RELEASED_FILES, owner?.id],
    queryFn: () => (owner ? api.graphql(RELEASED_FILES, { id: owner.id }) : []),
    enabled: owner !== undefined && change.before !== null,
  });
  const known = [...(owner?.files ?? []), ...releases.flatMap(({ component }) => component?.files ?? [])];

  function contentOf(text: string | null): ReactNode {
    const [, size, sum] = /^(\d+) bytes, SHA-256 (\w+)$/.exec(text ?? '') ?? [];
    if (!sum) return text;
    const label = `${sizeOf(Number(size))}, ${sum.slice(0, 8)}`;
    const file = known.find(({ name, sha256 }) => name === change.key && sha256 === sum);
    return <span title={`SHA-256 ${sum}`}>{file ? <FileLink id={file.id}>{label}</FileLink> : label}</span>;
  }
  return <BeforeAndAfter before={contentOf(change.before)} after={contentOf(change.after)} />;
}
