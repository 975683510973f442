import {
  Checkbox,
  Group,
  NumberInput,
  SimpleGrid,
  TagsInput,
  Text,
  Textarea,
  TextInput,
} from '@mantine/core';
import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql } from '../api/graphql';
import { useApi } from '../api/scope';
import { ComponentPicker } from '../records/component-picker';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { shortened } from '../ui/wording';
import { type Line, type LinePlan, replaceLine, SET_LINES, type WorkingBom } from './bom-lines';
import type { ShownComponent } from './component';
import { VersionField } from './version-field';

const ADD_LINES = graphql(`
  mutation ($id: ID!, $input: AddBomLinesInput!) {
    assemblies {
      addLines(id: $id, input: $input) {
        id
      }
    }
  }
`);

const planOf = (values: FormValues, componentId: string): LinePlan => ({
  componentId,
  quantity: values.number('quantity'),
  unit: values.optional('unit'),
  designators: values.list('designators'),
  doNotPopulate: values.flag('doNotPopulate'),
  notes: values.optional('notes'),
});

function LineFields({ line }: { line?: Line }): ReactNode {
  const [quantity, setQuantity] = useState<number | string>(line?.quantity ?? '');
  const [designators, setDesignators] = useState(line?.designators ?? []);
  function designate(next: string[]): void {
    if (next.length > 0 && quantity === designators.length) setQuantity(next.length);
    setDesignators(next);
  }
  return (
    <>
      <TagsInput
        name="designators"
        label="Designators"
        placeholder={designators.length > 0 ? undefined : 'R1, R2'}
        value={designators}
        onChange={designate}
      />
      <SimpleGrid cols={2}>
        <NumberInput
          name="quantity"
          label="Quantity"
          placeholder={String(designators.length || 1)}
          min={0}
          hideControls
          value={quantity}
          onChange={setQuantity}
        />
        <TextInput name="unit" label="Unit" placeholder="The part’s own" defaultValue={line?.unit ?? ''} />
      </SimpleGrid>
      <Textarea name="notes" label="Notes" rows={2} defaultValue={line?.notes ?? ''} />
      <Checkbox name="doNotPopulate" label="Not populated" defaultChecked={line?.doNotPopulate} />
    </>
  );
}

export function AddParts({ assembly: { id, isAssembly, version } }: { assembly: ShownComponent }): ReactNode {
  const api = useApi();
  function add(values: FormValues): Promise<unknown> {
    const lines = values.list('parts').map((componentId) => planOf(values, componentId));
    const variables = { id, input: { lines, expectedVersion: version } };
    return isAssembly ? api.graphql(ADD_LINES, variables) : api.graphql(SET_LINES, variables);
  }
  return (
    <FormDialog small icon={Plus} label="Add parts" submit={add}>
      <ComponentPicker name="parts" label="Parts" />
      <LineFields />
    </FormDialog>
  );
}

export function LineActions({ bom, line, index }: { bom: WorkingBom; line: Line; index: number }): ReactNode {
  const [api, { component, componentId, designators }] = [useApi(), line];
  const place = designators.length > 0 ? ` at ${shortened(designators.join(', '), 30)}` : '';
  const name = `${component?.cpn ?? 'the part'}${place}`;
  const replace = (values: FormValues, ...plans: LinePlan[]): Promise<unknown> =>
    replaceLine(api, { ...bom, version: values.number('version') as number }, index, ...plans);
  return (
    <Group gap={2} wrap="nowrap" justify="flex-end">
      <FormDialog
        iconOnly
        icon={Pencil}
        label={`Edit ${name}`}
        submitLabel="Save"
        submit={(values) => replace(values, planOf(values, values.list('replacement')[0] ?? componentId))}
      >
        <LineFields line={line} />
        <ComponentPicker name="replacement" label="Replace the part with" maxValues={1} />
        <VersionField version={bom.version} />
      </FormDialog>
      <FormDialog
        iconOnly
        danger
        icon={Trash2}
        label={`Remove ${name}`}
        submitLabel="Remove"
        submit={(values) => replace(values)}
      >
        <Text>This line leaves the BOM. The part stays in the library, and on any other line.</Text>
        <VersionField version={bom.version} />
      </FormDialog>
    </Group>
  );
}
