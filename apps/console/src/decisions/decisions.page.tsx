import { Plus, Scale } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useApi } from '../api/scope';
import type { DecisionStatus } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { Empty } from '../ui/empty';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { choicesOf } from '../ui/wording';
import { DecisionFields, decisionFieldsOf } from './decision-fields';
import { DecisionTable } from './decision-table';

export function DecisionsPage(): ReactNode {
  const [api, can, navigate, [status]] = [
    useApi(),
    useCan(),
    useNavigate(),
    useParameter<DecisionStatus>('status'),
  ];
  const drafting = (
    <FormDialog
      primary
      large
      icon={Plus}
      label="New decision"
      submitLabel="Save the draft"
      submit={(values) => api.post('/decisions/draft', decisionFieldsOf(values))}
      onDone={({ id }) => navigate(id)}
    >
      <DecisionFields />
    </FormDialog>
  );
  return (
    <Page
      title="Decisions"
      about="The rules that the team has agreed on, and why."
      actions={can('org:decisions:create') && drafting}
    >
      <ChoiceFilter
        name="status"
        label="Status"
        any="Any status"
        choices={choicesOf(['DRAFT', 'PENDING', 'ACCEPTED', 'REJECTED', 'DEPRECATED'])}
      />
      <Panel flush>
        <DecisionTable
          query={{ status }}
          empty={
            <Empty icon={Scale} title={status ? 'No decision has this status' : 'No decisions yet'}>
              Write down a rule with its reason, or import your architecture decision records.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
