import { Text, Textarea } from '@mantine/core';
import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useApi } from '../api/scope';
import type { Decision, DecisionStatus, Permission } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { DecisionFields, decisionFieldsOf } from './decision-fields';

interface Step {
  route: 'submit' | 'accept' | 'reject' | 'deprecate';
  label: string;
  needs: Permission;
  from: DecisionStatus[];
  effect: string;
  primary?: boolean;
  danger?: boolean;
}

const UNSETTLED: DecisionStatus[] = ['DRAFT', 'PENDING'];

const STEPS: Step[] = [
  {
    route: 'submit',
    label: 'Submit',
    needs: 'org:decisions:update',
    from: ['DRAFT'],
    effect: 'Those who may accept it are told that it waits for them.',
  },
  {
    route: 'deprecate',
    label: 'Deprecate',
    needs: 'org:decisions:deprecate',
    from: ['ACCEPTED'],
    effect: 'It stops applying, and stays on record.',
    danger: true,
  },
  {
    route: 'reject',
    label: 'Reject',
    needs: 'org:decisions:reject',
    from: UNSETTLED,
    effect: 'It stays on record as rejected.',
    danger: true,
  },
  {
    route: 'accept',
    label: 'Accept',
    needs: 'org:decisions:accept',
    from: UNSETTLED,
    effect: 'It applies from now on, and can no longer be edited.',
    primary: true,
  },
];

export function DecisionActions({ decision }: { decision: Decision }): ReactNode {
  const [api, can, navigate, pathOf] = [useApi(), useCan(), useNavigate(), useRecordPath()];
  const { id, status, version } = decision;
  return (
    <>
      {UNSETTLED.includes(status) && can('org:decisions:update') && (
        <FormDialog
          large
          icon={Pencil}
          label="Edit"
          title="Edit the decision"
          submitLabel="Save"
          submit={(values) =>
            api.patch('/decisions/{id}', {
              id,
              ...decisionFieldsOf(values),

              version: values.number('version'),
            })
          }
        >
          <DecisionFields decision={decision} />
        </FormDialog>
      )}
      {status === 'ACCEPTED' && can('org:decisions:create') && (
        <FormDialog
          large
          label="Supersede"
          title="Draft its successor"
          submitLabel="Save the draft"
          submit={(values) => api.post('/decisions/supersede', { id, ...decisionFieldsOf(values) })}
          onDone={(successor) => navigate(pathOf('decision', successor.id))}
        >
          <DecisionFields decision={decision} />
        </FormDialog>
      )}
      {STEPS.filter(({ needs, from }) => can(needs) && from.includes(status)).map(
        ({ route, label, effect, primary, danger }) => (
          <FormDialog
            key={route}
            {...{ label, primary, danger }}
            title={`${label} the decision`}
            submit={(values) =>
              api.post(`/decisions/${route}`, { id, version, note: values.optional('note') })
            }
          >
            <Text>{effect}</Text>
            <Textarea name="note" label="Note" data-autofocus />
          </FormDialog>
        ),
      )}
    </>
  );
}
