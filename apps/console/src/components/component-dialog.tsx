import { Select, Textarea, TextInput } from '@mantine/core';
import { Pencil, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { graphql, type GraphqlInput } from '../api/graphql';
import { useApi } from '../api/scope';
import { useCategories } from '../records/categories';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Repeated } from '../ui/repeated';
import type { ShownComponent } from './component';
import { MovingInFields } from './moving-in-fields';
import { VersionField } from './version-field';

const CREATE = graphql(`
  mutation ($input: CreateComponentInput!) {
    components {
      create(input: $input) {
        id
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: UpdateComponentInput) {
    components {
      update(id: $id, input: $input) {
        id
      }
    }
  }
`);

type Spec = GraphqlInput<'SpecInput'>;
type Source = GraphqlInput<'SourceInput'>;

function CategoryField({ current }: { current?: string }): ReactNode {
  const categories = useCategories();
  return (
    <Select
      name="categoryId"
      label="Category"
      data={categories}
      defaultValue={current ?? categories[0]?.value}
    />
  );
}

function Fields({ component }: { component?: ShownComponent }): ReactNode {
  const can = useCan();
  const [specs, setSpecs] = useState<Spec[]>(component?.specs ?? []);
  const [sources, setSources] = useState<Source[]>(component?.sources ?? []);
  return (
    <>
      <TextInput name="name" label="Name" required data-autofocus defaultValue={component?.name} />
      {!component && (
        <TextInput
          name="cpn"
          label="Part number"
          description="Leave it empty for the category’s next number."
        />
      )}
      {can('library.read') && <CategoryField current={component?.category.id} />}
      <TextInput
        name="unit"
        label="Unit"
        description="What it is measured in, such as m or g. Leave it empty for pieces."
        defaultValue={component?.unit ?? ''}
      />
      <Textarea name="description" label="Description" defaultValue={component?.description ?? ''} />
      <Repeated title="Specs" noun="spec" rows={specs} blank={{ name: '', value: '' }} onChange={setSpecs}>
        {(spec, change, row) => (
          <>
            <TextInput
              flex="2 1 140px"
              required
              aria-label={`Name of ${row}`}
              placeholder="Name"
              value={spec.name}
              onChange={({ target }) => change({ name: target.value })}
            />
            <TextInput
              flex="2 1 100px"
              aria-label={`Value of ${row}`}
              placeholder="Value"
              value={spec.value}
              onChange={({ target }) => change({ value: target.value })}
            />
            <TextInput
              flex="1 1 60px"
              aria-label={`Unit of ${row}`}
              placeholder="Unit"
              value={spec.unit ?? ''}
              onChange={({ target }) => change({ unit: target.value || undefined })}
            />
          </>
        )}
      </Repeated>
      <Repeated title="Sources" noun="source" rows={sources} blank={{ mpn: '' }} onChange={setSources}>
        {(source, change, row) => (
          <>
            <TextInput
              flex="1 1 140px"
              aria-label={`Manufacturer of ${row}`}
              placeholder="Manufacturer"
              value={source.manufacturer ?? ''}
              onChange={({ target }) => change({ manufacturer: target.value || undefined })}
            />
            <TextInput
              flex="1 1 140px"
              required
              aria-label={`Part number of ${row}`}
              placeholder="Their part number"
              value={source.mpn}
              onChange={({ target }) => change({ mpn: target.value })}
            />
          </>
        )}
      </Repeated>
      {(!component || component.state === 'unreleased') && <MovingInFields />}
      <input type="hidden" name="lists" value={JSON.stringify({ specs, sources })} />
      <VersionField version={component?.version} />
    </>
  );
}

/** Edits the component that it is given, or else adds one. */
export function ComponentDialog({ component }: { component?: ShownComponent }): ReactNode {
  const [api, navigate, pathOf] = [useApi(), useNavigate(), useRecordPath()];
  function save(values: FormValues): Promise<{ id: string }> {
    const input = {
      name: values.text('name'),
      description: values.optional('description') ?? null,
      categoryId: values.optional('categoryId'),
      unit: values.optional('unit') ?? null,
      revision: values.optional('revision'),
      status: values.optional('status'),
      ...values.json<{ specs: Spec[]; sources: Source[] }>('lists'),
    };
    return component
      ? api.graphql(UPDATE, {
          id: component.id,
          input: { ...input, expectedVersion: values.number('version') },
        })
      : api.graphql(CREATE, { input: { ...input, cpn: values.optional('cpn') } });
  }
  const appearance = component
    ? { label: 'Edit', title: `Edit ${component.cpn}`, icon: Pencil }
    : { label: 'New component', icon: Plus, primary: true };
  return (
    <FormDialog
      {...appearance}
      large
      submitLabel="Save"
      submit={save}
      onDone={({ id }) => component ?? navigate(pathOf('component', id))}
    >
      <Fields component={component} />
    </FormDialog>
  );
}
