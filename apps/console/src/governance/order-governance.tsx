import { Group, Radio, Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import type { MarkVerdict } from '../api/types.generated';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Rows } from '../ui/rows';
import { counted, shortened } from '../ui/wording';
import { GOVERNING_DECISION, type GoverningDecision, GoverningDecisionRow } from './governing-decision';

const GOVERNANCE = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        governance(id: $id) {
          hiddenCount
          decisions {
            ...Governing
          }
        }
      }
    }
  `,
  [GOVERNING_DECISION],
);
const MARK = graphql(`
  mutation ($id: ID!, $decisionId: ID!, $verdict: MarkVerdict!, $because: String) {
    changeOrders {
      markDecision(id: $id, decisionId: $decisionId, verdict: $verdict, because: $because) {
        unmarkedCount
      }
    }
  }
`);

function MarkDecision({
  id,
  governing: { decision, mark },
}: {
  id: string;
  governing: GoverningDecision;
}): ReactNode {
  const api = useApi();
  return (
    <FormDialog
      small
      label="Mark"
      name={`Mark: ${shortened(decision.statement)}`}
      title="Does this change comply?"
      submit={(values) =>
        api.graphql(MARK, {
          id,
          decisionId: decision.id,
          verdict: values.choice<MarkVerdict>('verdict'),
          because: values.optional('because'),
        })
      }
    >
      <Text>{decision.statement}</Text>
      <Radio.Group name="verdict" label="The change" defaultValue={mark?.verdict ?? 'complies'}>
        <Group mt={6}>
          <Radio value="complies" label="Complies" />
          <Radio value="deviates" label="Deviates" />
        </Group>
      </Radio.Group>
      <Textarea
        name="because"
        label="Because"
        description="A deviation needs a reason."
        defaultValue={mark?.because ?? ''}
      />
    </FormDialog>
  );
}

export function OrderGovernance({ id, mayMark }: { id: string; mayMark: boolean }): ReactNode {
  const { decisions, hiddenCount } = useGraphql(GOVERNANCE, { id });
  return (
    <>
      <Rows
        listing={{ items: decisions }}
        empty={hiddenCount === 0 && <Nothing>No accepted decision governs its components.</Nothing>}
      >
        {(governing) => (
          <GoverningDecisionRow
            withMark
            governing={governing}
            action={mayMark && <MarkDecision id={id} governing={governing} />}
          />
        )}
      </Rows>
      {hiddenCount > 0 && <Nothing>{counted(hiddenCount, 'decision')} that you may not read.</Nothing>}
    </>
  );
}
