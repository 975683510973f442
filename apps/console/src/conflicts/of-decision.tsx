import { Anchor, Select, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import { useDecisionChoices } from '../records/decision-picker';
import { useRecordPath } from '../session/library';
import { FormDialog } from '../ui/form-dialog';
import { Notice } from '../ui/notice';
import { shortened } from '../ui/wording';

export function OpenConflicts({ decisionId }: { decisionId: string }): ReactNode {
  const pathOf = useRecordPath();
  return useList('/conflicts', { decisionId, status: 'OPEN' }).items.map((conflict) => (
    <Notice key={conflict.id} tone="waiting" title="This conflicts with another decision">
      <Anchor component={Link} to={pathOf('conflict', conflict.id)} c="inherit" underline="always">
        {shortened(conflict.decisionId === decisionId ? conflict.otherStatement : conflict.statement, 200)}
      </Anchor>
    </Notice>
  ));
}

function OtherDecision({ than }: { than: string }): ReactNode {
  return (
    <Select
      searchable
      required
      limit={50}
      name="otherDecisionId"
      label="It contradicts"
      data={useDecisionChoices().filter(({ value }) => value !== than)}
    />
  );
}

export function DeclareConflict({ decisionId }: { decisionId: string }): ReactNode {
  const api = useApi();
  return (
    <FormDialog
      label="Flag a conflict"
      submit={(values) =>
        api.post('/conflicts', {
          decisionId,
          otherDecisionId: values.text('otherDecisionId'),
          explanation: values.text('explanation'),
        })
      }
    >
      <OtherDecision than={decisionId} />
      <Textarea name="explanation" label="How" required />
    </FormDialog>
  );
}
