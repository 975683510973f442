import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import { NewOrder } from '../change-orders/order-dialogs';
import { CHANGE } from '../redline/change';
import { Changes } from '../redline/changes';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import type { Release, ShownComponent } from './component';
import { VersionField } from './version-field';

const CHANGES = graphql(
  `
    query ($id: ID!, $from: Int!) {
      components {
        differences(id: $id, from: $from) {
          ...Change
        }
      }
    }
  `,
  [CHANGE],
);
const DISCARD = graphql(`
  mutation ($id: ID!, $expectedVersion: Int) {
    components {
      discardChanges(id: $id, expectedVersion: $expectedVersion) {
        id
      }
    }
  }
`);

interface Props {
  component: ShownComponent;
  since: Release;
}

function ChangesSince({ component, since }: Props): ReactNode {
  const changes = useGraphql(CHANGES, { id: component.id, from: since.version });
  return <Changes of={changes} owner={component} />;
}

export function UnreleasedChanges({ component, since }: Props): ReactNode {
  const [api, can, { id, cpn, version, openChangeOrder }] = [useApi(), useCan(), component];
  const actions = !openChangeOrder && (
    <>
      {can('components.update') && (
        <FormDialog
          small
          danger
          label="Discard"
          title={`Discard the changes to ${cpn}`}
          done="The changes are discarded."
          submit={(values) => api.graphql(DISCARD, { id, expectedVersion: values.number('version') })}
        >
          <Text>The working copy goes back to release {since.revision}. Its history keeps the changes.</Text>
          <VersionField version={version} />
        </FormDialog>
      )}
      {can('change_orders.create') && <NewOrder component={component} />}
    </>
  );
  return (
    <Panel title="Unreleased changes" actions={actions}>
      <ChangesSince key={version} component={component} since={since} />
    </Panel>
  );
}
