import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../api/queries';
import type { ChangeRationale, Decision } from '../api/types.generated';
import { DecisionLink } from '../records/decision-link';
import { OrderLink, OrderStatus } from '../records/order-link';
import { Nothing } from '../ui/empty';
import { Detail, Spread } from '../ui/text';
import { GoverningDecisionRow } from './governing-decision';

function Linked({ decision }: { decision: Decision }): ReactNode {
  return (
    <div>
      <DecisionLink {...decision} />
      <Detail>Linked in the graph.</Detail>
    </div>
  );
}

function Change({ changeOrder, item, approvers, decisions, linkedDecisions }: ChangeRationale): ReactNode {
  const approved = approvers
    .map(({ name, stageName }) => `${name ?? 'a former member'} (${stageName})`)
    .join(', ');
  const marked = decisions.filter(({ mark }) => mark);
  return (
    <>
      <Spread end={<OrderStatus order={changeOrder} />}>
        <OrderLink order={changeOrder} />
        <Detail>
          To revision {item.proposedRevision}, {item.proposedStatus}
          {approved && ` · approved by ${approved}`}
        </Detail>
      </Spread>
      {marked.length + linkedDecisions.length > 0 && (
        <Stack gap="xs" mt="xs" pl="sm" style={{ borderLeft: '2px solid var(--line)' }}>
          {marked.map((governing) => (
            <div key={governing.decision.id}>
              <GoverningDecisionRow withMark governing={{ ...governing, reasons: [] }} />
            </div>
          ))}
          {linkedDecisions.map((decision) => (
            <Linked key={decision.id} decision={decision} />
          ))}
        </Stack>
      )}
    </>
  );
}

/** The decisions that govern a component, then the change orders that made it so. */
export function Rationale({ id }: { id: string }): ReactNode {
  const { decisions, linkedDecisions, changes } = useRead('/components/{id}/why', { id });
  if (decisions.length + linkedDecisions.length + changes.length === 0)
    return <Nothing>No decision governs it, and no change order has touched it.</Nothing>;
  return (
    <ul className="rows">
      {decisions.map((governing) => (
        <li key={governing.decision.id}>
          <GoverningDecisionRow governing={governing} />
        </li>
      ))}
      {linkedDecisions.map((decision) => (
        <li key={`linked ${decision.id}`}>
          <Linked decision={decision} />
        </li>
      ))}
      {changes.map((change) => (
        <li key={change.changeOrder.id}>
          <Change {...change} />
        </li>
      ))}
    </ul>
  );
}
