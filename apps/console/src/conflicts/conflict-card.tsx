import { Group, Paper, Radio, SimpleGrid, Stack, Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { Conflict } from '../api/types.generated';
import { DecisionLink } from '../records/decision-link';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { Pill } from '../ui/status';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { inWords } from '../ui/wording';

function ResolveConflict({ id }: { id: string }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  return (
    <FormDialog
      small
      label="Resolve"
      title="Resolve the conflict"
      done="The conflict is resolved."
      submit={(values) =>
        api.post('/conflicts/{id}/resolve', {
          id,
          action: values.choice('action'),
          note: values.optional('note'),
        })
      }
    >
      <Radio.Group name="action" label="What should happen" defaultValue="dismiss">
        <Stack gap="sm" mt="xs">
          <Radio
            value="dismiss"
            label="Both stay"
            description="They do not contradict each other after all."
          />
          <Radio
            value="supersede"
            label="The proposal wins"
            description="It is accepted, and supersedes the other decision."
            disabled={!can('org:decisions:deprecate')}
          />
          <Radio
            value="reject"
            label="The other decision wins"
            description="The proposal is rejected."
            disabled={!can('org:decisions:reject')}
          />
        </Stack>
      </Radio.Group>
      <Textarea name="note" label="Note" />
    </FormDialog>
  );
}

export function ConflictCard({ conflict }: { conflict: Conflict }): ReactNode {
  const can = useCan();
  const { resolution, resolvedByName, resolutionNote } = conflict;
  const sides = [
    { title: 'The proposal', id: conflict.decisionId, statement: conflict.statement },
    { title: 'The other decision', id: conflict.otherDecisionId, statement: conflict.otherStatement },
  ];
  return (
    <Stack gap="sm" py={4}>
      <Group justify="space-between">
        <Group gap="xs">
          <Pill tone={resolution ? 'good' : 'waiting'}>{inWords(resolution ?? 'open')}</Pill>
          <Detail>
            {conflict.declaredByName ? `Flagged by ${conflict.declaredByName}` : 'Found by the rules'} ·{' '}
            <When at={conflict.createdAt} />
          </Detail>
        </Group>
        {!resolution && can('org:conflicts:resolve') && <ResolveConflict id={conflict.id} />}
      </Group>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="sm">
        {sides.map(({ title, ...decision }) => (
          <Paper key={title} p="sm" bg="var(--canvas)">
            <Detail>{title}</Detail>
            <DecisionLink {...decision} />
          </Paper>
        ))}
      </SimpleGrid>
      {conflict.reasons.map(({ explanation }, index) => (
        <Text key={index}>{explanation}</Text>
      ))}
      {resolvedByName && (
        <Detail>
          Resolved by {resolvedByName}. {resolutionNote}
        </Detail>
      )}
    </Stack>
  );
}
