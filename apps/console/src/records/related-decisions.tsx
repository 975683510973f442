import type { ReactNode } from 'react';
import { Nothing } from '../ui/empty';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { DecisionById } from './decision-link';

export function RelatedDecisions({ title, ids }: { title: string; ids: string[] }): ReactNode {
  return (
    <Panel flush title={title}>
      <Rows listing={{ items: ids.map((id) => ({ id })) }} empty={<Nothing>None.</Nothing>}>
        {({ id }) => <DecisionById id={id} />}
      </Rows>
    </Panel>
  );
}
