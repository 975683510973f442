import { Checkbox, Select, Textarea, TextInput } from '@mantine/core';
import { GitPullRequestArrow, Pencil, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { graphql, type GraphqlInput } from '../api/graphql';
import { announceRefusal } from '../api/mutations';
import { useGraphql } from '../api/queries';
import { useApi } from '../api/scope';
import type { ChangeOrderType } from '../api/types.generated';
import type { NamedComponent } from '../records/component-link';
import { ComponentPicker } from '../records/component-picker';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { byName } from '../ui/wording';
import type { ShownOrder, ShownStage } from './order';
import { StageFields, type StagePlan } from './stage-fields';
import { ADD_UNRELEASED_PARTS } from './unreleased-parts';

const CREATE = graphql(`
  mutation ($input: CreateChangeOrderInput!) {
    changeOrders {
      create(input: $input) {
        id
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: UpdateChangeOrderInput) {
    changeOrders {
      update(id: $id, input: $input) {
        id
      }
    }
  }
`);

const TEMPLATES = graphql(`
  {
    changeOrderTemplates {
      findAll {
        id
        name
      }
    }
  }
`);

const TYPES = [
  { value: 'ECO', label: 'ECO: engineering' },
  { value: 'MCO', label: 'MCO: manufacturing' },
  { value: 'DCO', label: 'DCO: documentation' },
];

const sharedInput = (
  values: FormValues,
): Pick<GraphqlInput<'CreateChangeOrderInput'>, 'name' | 'description' | 'stages'> => ({
  name: values.text('name'),
  description: values.optional('description') ?? null,
  stages: values.json('stages'),
});

const planOf = ({ name, decisionMethod, minimumCount, reviewers }: ShownStage): StagePlan => ({
  name,
  decisionMethod,
  minimumCount: minimumCount ?? undefined,
  reviewerIds: reviewers.map(({ id }) => id),
});

function NameFields({ order }: { order?: ShownOrder }): ReactNode {
  return (
    <>
      <TextInput name="name" label="Name" required data-autofocus defaultValue={order?.name} />
      <Textarea name="description" label="Description" defaultValue={order?.description ?? ''} />
    </>
  );
}

function ReviewPlan(): ReactNode {
  const can = useCan();
  const templates = useGraphql(TEMPLATES);
  const [templateId, setTemplateId] = useState<string | null>('');
  return (
    <>
      {templates.length > 0 && (
        <Select
          name="templateId"
          label="Template"
          data={[{ value: '', label: 'None' }, ...byName(templates)]}
          value={templateId}
          onChange={setTemplateId}
        />
      )}
      {!templateId && <Select name="type" label="Type" data={TYPES} defaultValue="ECO" />}
      {!templateId && can('organization.users.read') && <StageFields />}
    </>
  );
}

/** Starts from a component, if it is given one. */
export function NewOrder({ component }: { component?: NamedComponent }): ReactNode {
  const [api, can, navigate, pathOf] = [useApi(), useCan(), useNavigate(), useRecordPath()];
  async function create(values: FormValues): Promise<{ id: string }> {
    const items = values.list('components').map((componentId) => ({ componentId }));
    const { id } = await api.graphql(CREATE, {
      input: {
        ...sharedInput(values),
        items,
        type: values.choice<ChangeOrderType | ''>('type') || undefined,
        templateId: values.optional('templateId'),
      },
    });
    // The draft exists by now, so a refusal must not leave the form open to be sent again.
    if (values.flag('withParts'))
      await api.graphql(ADD_UNRELEASED_PARTS, { id }).catch(({ message }: Error) => announceRefusal(message));
    return { id };
  }
  const appearance = component
    ? { small: true, icon: GitPullRequestArrow, label: 'Start a change order' }
    : { icon: Plus, label: 'New change order' };
  return (
    <FormDialog
      primary
      large
      {...appearance}
      submitLabel="Save the draft"
      submit={create}
      onDone={({ id }) => navigate(pathOf('change_order', id))}
    >
      <NameFields />
      <ComponentPicker
        name="components"
        label="Components to release"
        initial={component && [{ value: component.id, label: `${component.cpn} ${component.name}` }]}
      />
      {can('change_orders.update') && can('assemblies.read') && (
        <Checkbox name="withParts" label="Add their unreleased and modified parts, at every level" />
      )}
      <ReviewPlan />
    </FormDialog>
  );
}

export function EditOrder({ order }: { order: ShownOrder }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const defined = order.fieldDefinitions.map(({ name }) => name);
  const names = [...new Set([...defined, ...order.customFields.map(({ name }) => name)])];
  function update(values: FormValues): Promise<unknown> {
    const customFields = names
      .map((name) => ({ name, value: values.text(`field:${name}`) }))
      .filter(({ value }) => value);
    return api.graphql(UPDATE, { id: order.id, input: { ...sharedInput(values), customFields } });
  }
  return (
    <FormDialog
      large
      icon={Pencil}
      label="Edit"
      title={`Edit ${order.con}`}
      submitLabel="Save"
      submit={update}
    >
      <NameFields order={order} />
      {names.map((name) => (
        <TextInput
          key={name}
          name={`field:${name}`}
          label={name}
          description={order.fieldDefinitions[defined.indexOf(name)]?.options?.join(', ')}
          defaultValue={order.customFields.find((field) => field.name === name)?.value}
        />
      ))}
      {order.status === 'draft' && !order.hasFixedStages && can('organization.users.read') && (
        <StageFields initial={order.stages.map(planOf)} />
      )}
    </FormDialog>
  );
}
