import { MultiSelect, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead, useWholeList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Decision, DecisionScope, ScopeType } from '../api/types.generated';
import { useCategories } from '../records/categories';
import { ComponentPicker } from '../records/component-picker';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Detail, RecordLink } from '../ui/text';
import { byName, type Choice } from '../ui/wording';

const REACH: Record<ScopeType, string> = {
  component: 'This component, and what it contains',
  category: 'Every component in this category',
  label: 'Every component with this label',
};

function CategoryField({ initial }: { initial: Choice[] }): ReactNode {
  return (
    <MultiSelect
      searchable
      name="categoryIds"
      label="Categories"
      data={useCategories()}
      defaultValue={initial.map(({ value }) => value)}
    />
  );
}

function LabelField({ initial }: { initial: Choice[] }): ReactNode {
  return (
    <MultiSelect
      searchable
      name="labelIds"
      label="Labels"
      data={byName(useWholeList('/tags'))}
      defaultValue={initial.map(({ value }) => value)}
    />
  );
}

function ScopeDialog({ scope: { decisionId, targets, version } }: { scope: DecisionScope }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const chosen = (type: ScopeType): Choice[] =>
    targets
      .filter((target) => target.type === type)
      .map(({ id, name }) => ({ value: id, label: name ?? 'Deleted' }));
  function save(values: FormValues): Promise<unknown> {
    const listIfShown = (name: string): string[] | undefined =>
      values.flag(name) ? values.list(name) : undefined;
    return api.patch('/decisions/{id}/scope', {
      id: decisionId,
      componentIds: listIfShown('componentIds'),
      categoryIds: listIfShown('categoryIds'),
      labelIds: listIfShown('labelIds'),
      note: values.optional('note'),
      version,
    });
  }
  return (
    <FormDialog small label="Change" name="Change what it governs" submitLabel="Save" submit={save}>
      {can('components.read') && (
        <ComponentPicker name="componentIds" label="Components" initial={chosen('component')} />
      )}
      {can('library.read') && <CategoryField initial={chosen('category')} />}
      {can('labels.read') && <LabelField initial={chosen('label')} />}
      <Textarea
        name="note"
        label="Note"
        description="Needed to take something away from an accepted decision."
      />
    </FormDialog>
  );
}

export function ScopeOfDecision({ decision: { id, status } }: { decision: Decision }): ReactNode {
  const [scope, can, pathOf] = [useRead('/decisions/{id}/scope', { id }), useCan(), useRecordPath()];
  const mayChange =
    status === 'ACCEPTED'
      ? can('org:decisions:accept') || can('org:decisions:deprecate')
      : (status === 'DRAFT' || status === 'PENDING') && can('org:decisions:update');
  return (
    <Panel flush title="What it governs" actions={mayChange && <ScopeDialog scope={scope} />}>
      <Rows
        listing={{ items: scope.targets }}
        empty={
          <Nothing>
            Nothing yet. Name components, categories or labels, and their change orders will show this
            decision.
          </Nothing>
        }
      >
        {(target) => (
          <>
            {target.type === 'component' && target.name ? (
              <RecordLink to={pathOf('component', target.id)}>{target.name}</RecordLink>
            ) : (
              (target.name ?? 'Deleted')
            )}
            <Detail>{REACH[target.type]}</Detail>
          </>
        )}
      </Rows>
    </Panel>
  );
}
