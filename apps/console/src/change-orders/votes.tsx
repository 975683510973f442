import { Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ApiError } from '../api/client';
import { graphql, type Mutation } from '../api/graphql';
import { announceRefusal, announceSuccess } from '../api/mutations';
import { useApi } from '../api/scope';
import type { Permission } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { ORDER, type ShownOrder } from './order';

interface Vote {
  mutation: Mutation<{ id: string; fingerprint: string; note?: string }>;
  label: string;
  needs: Permission;
  effect: string;
  done: string;
  primary?: boolean;
  danger?: boolean;
}

const VOTES: Vote[] = [
  {
    mutation: graphql(`
      mutation ($id: ID!, $fingerprint: String!, $note: String) {
        changeOrders {
          reject(id: $id, expectedFingerprint: $fingerprint, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Reject',
    needs: 'change_orders.reject',
    effect: 'You vote against this stage. Say what has to change.',
    done: 'Your rejection is recorded.',
    danger: true,
  },
  {
    mutation: graphql(`
      mutation ($id: ID!, $fingerprint: String!, $note: String) {
        changeOrders {
          approve(id: $id, expectedFingerprint: $fingerprint, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Approve',
    needs: 'change_orders.approve',
    effect: 'You vote for this stage. The history keeps your vote.',
    done: 'Your approval is recorded.',
    primary: true,
  },
];

export function Votes({ order: { id, con, fingerprint: latest } }: { order: ShownOrder }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  // The page reads the order again by itself, as when its tab is returned to. A vote is for what the reviewer opened.
  const [fingerprint, setFingerprint] = useState(latest);

  async function cast({ mutation }: Vote, note?: string): Promise<{ isCounted: boolean }> {
    try {
      await api.graphql(mutation, { id, fingerprint, note });
      return { isCounted: true };
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 409)) throw error;
      const now = await api.graphql(ORDER, { id });
      const hasChanged = now.fingerprint !== fingerprint;
      if (!hasChanged && now.status === 'open') throw error;
      setFingerprint(now.fingerprint);
      const cause = hasChanged ? `${con} was changed after you opened it.` : error.message;
      announceRefusal(`Your vote was not counted. ${cause} The page now shows it as it is.`);
      return { isCounted: false };
    }
  }

  return VOTES.filter(({ needs }) => can(needs)).map((vote) => (
    <FormDialog
      key={vote.label}
      label={vote.label}
      primary={vote.primary}
      danger={vote.danger}
      title={`${vote.label}: ${con}`}
      submit={(values) => cast(vote, values.optional('note'))}
      onDone={({ isCounted }) => isCounted && announceSuccess(vote.done)}
    >
      <Text>{vote.effect}</Text>
      <Textarea name="note" label="Note" data-autofocus />
    </FormDialog>
  ));
}
