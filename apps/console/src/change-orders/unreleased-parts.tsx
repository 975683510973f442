import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import { ComponentLink } from '../records/component-link';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Rows, useGradually } from '../ui/rows';
import { Status } from '../ui/status';
import { Detail, Spread } from '../ui/text';

const PARTS = graphql(`
  query ($id: ID!) {
    changeOrders {
      unreleasedParts(id: $id) {
        reason
        skipReason
        underReviewIn
        component {
          id
          cpn
          name
        }
      }
    }
  }
`);

export const ADD_UNRELEASED_PARTS = graphql(`
  mutation ($id: ID!) {
    changeOrders {
      addUnreleasedParts(id: $id) {
        changeOrder {
          id
        }
      }
    }
  }
`);

function Preview({ id }: { id: string }): ReactNode {
  const parts = useGraphql(PARTS, { id }).filter(({ skipReason }) => skipReason !== 'already_an_item');
  return (
    <Rows listing={useGradually(parts, 50)} empty={<Nothing>There are none left to add.</Nothing>}>
      {({ component, reason, skipReason, underReviewIn }) => (
        <Spread end={<Status of={reason} />}>
          <ComponentLink component={component} />
          {skipReason && (
            <Detail>
              Left out: it is {underReviewIn ? `under review in ${underReviewIn}` : 'obsolete'}.
            </Detail>
          )}
        </Spread>
      )}
    </Rows>
  );
}

export function AddUnreleasedParts({ id }: { id: string }): ReactNode {
  const api = useApi();
  return (
    <FormDialog
      small
      label="Add unreleased parts"
      submitLabel="Add"
      submit={() => api.graphql(ADD_UNRELEASED_PARTS, { id })}
    >
      <Text>These parts of its assemblies, at every level, have content that no release holds.</Text>
      <Panel flush>
        <Preview id={id} />
      </Panel>
    </FormDialog>
  );
}
