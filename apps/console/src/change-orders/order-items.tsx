import { Select } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import type { ItemAction } from '../api/types.generated';
import { ComponentLink } from '../records/component-link';
import { ComponentPicker } from '../records/component-picker';
import { useCan } from '../session/permissions';
import { ActionButton } from '../ui/buttons';
import { DIFFERENCE, Differences } from '../ui/differences';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Pill } from '../ui/status';
import { Detail, Spread } from '../ui/text';
import { choicesOf } from '../ui/wording';
import type { ShownOrder } from './order';

const CHANGES = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        differences(id: $id) {
          componentId
          fromVersion
          toVersion
          differences {
            ...Difference
          }
        }
      }
    }
  `,
  [DIFFERENCE],
);
const ADD = graphql(`
  mutation ($id: ID!, $input: AddChangeOrderItemsInput!) {
    changeOrders {
      addItems(changeOrderId: $id, input: $input) {
        id
      }
    }
  }
`);
const REMOVE = graphql(`
  mutation ($id: ID!, $part: ID!) {
    changeOrders {
      removeItems(changeOrderId: $id, input: { componentIds: [$part] }) {
        id
      }
    }
  }
`);

function Items({ order: { id, items }, isEditable }: { order: ShownOrder; isEditable: boolean }): ReactNode {
  const api = useApi();
  const changes = new Map(useGraphql(CHANGES, { id }).map((change) => [change.componentId, change]));
  return (
    <Rows listing={{ items }} empty={<Nothing>It has no components yet.</Nothing>}>
      {({ componentId, component, action, proposedRevision, proposedStatus }) => {
        const change = changes.get(componentId);
        const end = (
          <>
            {action === 'obsolete' && <Pill tone="bad">Obsolete</Pill>}
            {isEditable && (
              <ActionButton
                small
                label="Remove"
                name={`Remove ${component?.cpn ?? 'this component'}`}
                act={() => api.graphql(REMOVE, { id, part: componentId })}
              />
            )}
          </>
        );
        return (
          <>
            <Spread end={end}>
              <ComponentLink component={component} />
              <Detail>
                To revision {proposedRevision}, {proposedStatus}
                {change &&
                  ` · ${change.fromVersion === null ? 'its first release' : `since version ${change.fromVersion}`}`}
              </Detail>
            </Spread>
            <Differences of={change?.differences ?? []} />
          </>
        );
      }}
    </Rows>
  );
}

export function OrderItems({ order }: { order: ShownOrder }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const isEditable = order.status === 'draft' && !order.isArchived && can('change_orders.update');
  function add(values: FormValues): Promise<unknown> {
    const items = values
      .list('components')
      .map((componentId) => ({ componentId, action: values.choice<ItemAction>('action') }));
    return api.graphql(ADD, { id: order.id, input: { items } });
  }
  const adding = (
    <FormDialog small icon={Plus} label="Add components" submit={add}>
      <ComponentPicker name="components" label="Components" />
      <Select
        name="action"
        label="What happens to them"
        data={choicesOf(['release', 'obsolete'])}
        defaultValue="release"
      />
    </FormDialog>
  );
  return (
    <Panel flush title="What it changes" actions={isEditable && adding}>
      <Items order={order} isEditable={isEditable} />
    </Panel>
  );
}
