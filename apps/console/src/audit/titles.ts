import { useQueries } from '@tanstack/react-query';
import { useApi } from '../api/scope';
import type { AuditEntry } from '../api/types.generated';

const IDS_IN_ONE_URL = 100;

/** The trail names only people, roles and libraries. The graph knows the titles of other records, for those who may read it. */
export function useTitles(entries: AuditEntry[]): Map<string, string> {
  const api = useApi();
  const ids = [
    ...new Set(entries.filter(({ subjectName }) => !subjectName).map(({ subjectId }) => subjectId)),
  ];
  const batches = Object.values(Object.groupBy(ids, (_, index) => Math.floor(index / IDS_IN_ONE_URL)));
  const answers = useQueries({
    queries: batches.map((batch = []) => ({
      queryKey: ['titles', batch],
      queryFn: () => api.get('/graph/nodes', { ids: batch }),
    })),
  });
  return new Map(answers.flatMap(({ data }) => data?.nodes ?? []).map(({ id, title }) => [id, title]));
}
