import type { Governance, GoverningDecision } from '@countersign/contracts';
import { Group, Radio, Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGraphql } from '../api/reading';
import { useApi } from '../api/scope';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Rows } from '../ui/rows';
import { counted, shortened } from '../ui/wording';
import { Governing } from './governing-decision';

const GOVERNANCE = `query ($id: ID!) { changeOrders { governance(id: $id) { hiddenCount decisions {
  decision { id statement } isLate reasons { explanation } mark { verdict because isOutdated markedByName } } } } }`;
const MARK = `mutation ($id: ID!, $decisionId: ID!, $verdict: MarkVerdict!, $because: String) {
  changeOrders { markDecision(id: $id, decisionId: $decisionId, verdict: $verdict, because: $because) { unmarkedCount } } }`;

function Marking({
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
          verdict: values.text('verdict'),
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
  const { decisions, hiddenCount } = useGraphql<Governance>(GOVERNANCE, { id });
  return (
    <>
      <Rows
        listing={{ items: decisions }}
        empty={hiddenCount === 0 && <Nothing>No accepted decision governs its components.</Nothing>}
      >
        {(governing) => (
          <Governing
            withMark
            governing={governing}
            action={mayMark && <Marking id={id} governing={governing} />}
          />
        )}
      </Rows>
      {hiddenCount > 0 && <Nothing>{counted(hiddenCount, 'decision')} that you may not read.</Nothing>}
    </>
  );
}
