import { useSuspenseQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import { useRecordPath } from '../session/library';
import { useLibraries } from '../session/session';
import { Empty } from '../ui/empty';
import { useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Status } from '../ui/status';
import { Detail, RecordLink, Spread } from '../ui/text';
import { counted, inWords, shortened } from '../ui/wording';

function Results({ query }: { query: string }): ReactNode {
  const [api, libraries, pathOf] = [useApi(), useLibraries(), useRecordPath()];
  const { results, total } = useSuspenseQuery({
    queryKey: ['search', query],
    queryFn: () => api.post('/search', { query, limit: 50 }),
  }).data;
  return (
    <Panel
      flush
      title={
        total > results.length
          ? `The best ${results.length} of ${counted(total, 'result')}`
          : counted(total, 'result')
      }
    >
      <Rows
        listing={{ items: results }}
        empty={
          <Empty icon={Search} title="Nothing matches">
            Try fewer or other words.
          </Empty>
        }
      >
        {({ id, entityType, libraryId, title, content, status }) => (
          <Spread end={status && <Status of={status} />}>
            <RecordLink to={pathOf(entityType, id, libraryId)}>{shortened(title, 160)}</RecordLink>
            <Detail>
              {inWords(entityType)} in {libraries.find((library) => library.id === libraryId)?.name}
              {!content.startsWith(title) && ` · ${shortened(content, 160)}`}
            </Detail>
          </Spread>
        )}
      </Rows>
    </Panel>
  );
}

export function SearchPage(): ReactNode {
  const [query] = useParameter('query');
  return (
    <Page
      key={query}
      title={query ? `Search: ${query}` : 'Search'}
      about="Across every library that you may read."
    >
      {query ? (
        <Results query={query} />
      ) : (
        <Empty icon={Search} title="Type in the box above">
          It finds components, change orders, decisions, memories, tasks and capsules.
        </Empty>
      )}
    </Page>
  );
}
