import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { Decision } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { RecordLink } from '../ui/text';
import { shortened } from '../ui/wording';

export function DecisionLink({ id, statement }: Pick<Decision, 'id' | 'statement'>): ReactNode {
  return <RecordLink to={useRecordPath()('decision', id)}>{shortened(statement, 240)}</RecordLink>;
}

/** For a record that holds only the id, of a decision that may be gone or closed to the caller. */
export function DecisionById({ id }: { id: string }): ReactNode {
  const api = useApi();
  const { data, isPending } = useQuery({
    queryKey: ['linked', id],
    queryFn: () => api.get('/decisions/{id}', { id }),
  });
  return data ? (
    <DecisionLink {...data} />
  ) : (
    <Text span inherit c="dimmed">
      {isPending ? '…' : 'A decision that is not available'}
    </Text>
  );
}
