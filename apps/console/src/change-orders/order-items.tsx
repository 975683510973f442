import { Select } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import type { ItemAction } from '../api/types.generated';
import { ComponentLink } from '../records/component-link';
import { ComponentPicker } from '../records/component-picker';
import { PART, PartValues } from '../records/part-values';
import { CHANGE, PART_CHANGES } from '../redline/change';
import { Changes, ChangesBelow } from '../redline/changes';
import { useCan } from '../session/permissions';
import { ActionButton } from '../ui/buttons';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Panel } from '../ui/panel';
import { Rows, useGradually } from '../ui/rows';
import { Pill } from '../ui/status';
import { Detail, Spread } from '../ui/text';
import { choicesOf } from '../ui/wording';
import type { ShownOrder } from './order';
import { AddUnreleasedParts } from './unreleased-parts';

const CHANGES = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        differences(id: $id) {
          componentId
          fromVersion
          proposed {
            ...Part
            files {
              id
              name
              sha256
            }
          }
          differences {
            ...Change
          }
          below {
            ...PartChanges
          }
        }
      }
    }
  `,
  [PART, CHANGE, PART_CHANGES],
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
    <Rows listing={useGradually(items, 100)} empty={<Nothing>It has no components yet.</Nothing>}>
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
              <ComponentLink component={change?.proposed ?? component} />
              <PartValues part={change?.proposed ?? null} />
              <Detail>
                To revision {proposedRevision}, {proposedStatus}
                {change &&
                  ` · ${change.fromVersion === null ? 'its first release' : `since version ${change.fromVersion}`}`}
              </Detail>
            </Spread>
            <Changes of={change?.differences ?? []} owner={change?.proposed ?? undefined} />
            <ChangesBelow of={change?.below ?? []} />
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
  const holdsAssembly = order.items.some(
    ({ component, action }) => component?.isAssembly && action === 'release',
  );
  const adding = (
    <>
      {holdsAssembly && can('assemblies.read') && <AddUnreleasedParts id={order.id} />}
      <FormDialog small icon={Plus} label="Add components" submit={add}>
        <ComponentPicker name="components" label="Components" />
        <Select
          name="action"
          label="What happens to them"
          data={choicesOf(['release', 'obsolete'])}
          defaultValue="release"
        />
      </FormDialog>
    </>
  );
  return (
    <Panel flush title="What it changes" actions={isEditable && adding}>
      <Items order={order} isEditable={isEditable} />
    </Panel>
  );
}
