import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { DeletionWarnings } from '../change-orders/warnings';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import type { ShownComponent } from './component';
import { ComponentDialog } from './component-dialog';

const DELETE = graphql(`
  mutation ($id: ID!) {
    components {
      delete(id: $id) {
        id
      }
    }
  }
`);
const REVISE = graphql(`
  mutation ($id: ID!) {
    components {
      revise(id: $id) {
        id
      }
    }
  }
`);

export function ComponentActions({ component }: { component: ShownComponent }): ReactNode {
  const [api, can, { id, cpn }] = [useApi(), useCan(), component];

  return (
    <>
      {can('components.delete') && (
        <FormDialog danger label="Delete" title={`Delete ${cpn}`} submit={() => api.graphql(DELETE, { id })}>
          <Text>It leaves the lists for good. Its history and its releases stay.</Text>
          <DeletionWarnings id={id} />
        </FormDialog>
      )}
      {can('components.revision.create') && component.phase === 'Design' && (
        <FormDialog label="Revise" title={`Revise ${cpn}`} submit={() => api.graphql(REVISE, { id })}>
          <Text>It moves from {component.revision} to its next revision.</Text>
        </FormDialog>
      )}
      {can('components.update') && <ComponentDialog component={component} />}
    </>
  );
}
