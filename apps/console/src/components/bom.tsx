import { NumberInput, TagsInput } from '@mantine/core';
import { Download, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { ComponentPicker } from '../records/component-picker';
import { useCan } from '../session/permissions';
import { ActionButton } from '../ui/buttons';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Panel } from '../ui/panel';
import { BomTree } from './bom-tree';
import type { ShownComponent } from './component';

const ADD = graphql(`
  mutation ($id: ID!, $input: AddBomLinesInput!) {
    assemblies {
      addLines(id: $id, input: $input) {
        id
      }
    }
  }
`);
const BEGIN = graphql(`
  mutation ($id: ID!, $input: SetBomLinesInput!) {
    assemblies {
      setLines(id: $id, input: $input) {
        id
      }
    }
  }
`);

export function Bom({ component: { id, isAssembly, version } }: { component: ShownComponent }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  function addParts(values: FormValues): Promise<unknown> {
    const line = { quantity: values.number('quantity'), designators: values.list('designators') };
    const lines = values.list('parts').map((componentId) => ({ componentId, ...line }));
    const variables = { id, input: { lines, expectedVersion: version } };
    return isAssembly ? api.graphql(ADD, variables) : api.graphql(BEGIN, variables);
  }
  const actions = (
    <>
      {isAssembly && (
        <ActionButton
          small
          icon={Download}
          label="Export CSV"
          act={() => api.download('/components/{id}/bom.csv', { id })}
        />
      )}
      {can(isAssembly ? 'assemblies.update' : 'assemblies.create') && (
        <FormDialog small icon={Plus} label="Add parts" submit={addParts}>
          <ComponentPicker name="parts" label="Parts" />
          <NumberInput
            name="quantity"
            label="Quantity of each"
            description="By default the number of designators, or 1."
            min={0}
            hideControls
          />
          <TagsInput name="designators" label="Designators" placeholder="R1, R2" />
        </FormDialog>
      )}
    </>
  );
  return (
    <Panel flush title="Bill of materials" actions={actions}>
      {isAssembly ? (
        <BomTree id={id} />
      ) : (
        <Nothing>This is a single part. Adding parts to it makes it an assembly.</Nothing>
      )}
    </Panel>
  );
}
