import { Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type Mutation } from '../api/graphql';
import { useApi } from '../api/scope';
import type { Permission } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { ActionButton } from '../ui/buttons';
import { FormDialog } from '../ui/form-dialog';
import { awaitsVoteOf, type ShownOrder, voteOf } from './order';
import { EditOrder } from './order-dialogs';
import { Votes } from './votes';

interface Step {
  mutation: Mutation<{ id: string; note?: string }>;
  label: string;
  needs: Permission;
  /** The order's authors do not need the permission, if they may edit it. */
  isForAuthors?: boolean;
  applies(order: ShownOrder, userId: string): boolean;
  effect: string;
  done: string;
  primary?: boolean;
  danger?: boolean;
}

const SUBMIT = graphql(`
  mutation ($id: ID!) {
    changeOrders {
      submitForReview(id: $id) {
        id
      }
    }
  }
`);

const ARCHIVE = graphql(`
  mutation ($id: ID!) {
    changeOrders {
      archive(id: $id) {
        id
      }
    }
  }
`);

const isInReview = ({ status }: ShownOrder): boolean => status === 'open' || status === 'on_hold';

const STEPS: Step[] = [
  {
    mutation: graphql(`
      mutation ($id: ID!, $note: String) {
        changeOrders {
          reset(id: $id, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Back to draft',
    needs: 'change_orders.reset',
    isForAuthors: true,
    applies: ({ status }) => status === 'resolved' || status === 'on_hold',
    effect: 'It becomes a draft again, and loses its votes.',
    done: 'It is a draft again.',
    danger: true,
  },
  {
    mutation: graphql(`
      mutation ($id: ID!, $note: String) {
        changeOrders {
          withdraw(id: $id, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Withdraw',
    needs: 'change_orders.withdraw',
    applies: isInReview,
    effect: 'The review ends without a verdict.',
    done: 'The change order is withdrawn.',
    danger: true,
  },
  {
    mutation: graphql(`
      mutation ($id: ID!, $note: String) {
        changeOrders {
          hold(id: $id, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Hold',
    needs: 'change_orders.update',
    applies: ({ status }) => status === 'open',
    effect: 'The review pauses, and keeps its votes.',
    done: 'The review is on hold.',
  },
  {
    mutation: graphql(`
      mutation ($id: ID!, $note: String) {
        changeOrders {
          resume(id: $id, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Resume',
    needs: 'change_orders.update',
    applies: ({ status }) => status === 'on_hold',
    effect: 'The review goes on where it paused.',
    done: 'The review goes on.',
    primary: true,
  },
  {
    mutation: graphql(`
      mutation ($id: ID!, $note: String) {
        changeOrders {
          retractVote(id: $id, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Retract my vote',
    needs: 'change_orders.approve',
    applies: (order, userId) => order.status === 'open' && (voteOf(order, userId) ?? 'pending') !== 'pending',
    effect: 'The stage waits for your vote again. The history keeps the one that you gave.',
    done: 'Your vote is retracted.',
  },
  {
    mutation: graphql(`
      mutation ($id: ID!, $note: String) {
        changeOrders {
          release(id: $id, note: $note) {
            id
          }
        }
      }
    `),
    label: 'Release',
    needs: 'change_orders.release',
    applies: ({ status, resolution }) => status === 'resolved' && resolution === 'approved',
    effect: 'Every component gets its new revision and status. This cannot be undone.',
    done: 'The change order is released.',
    primary: true,
  },
];

export function OrderActions({ order }: { order: ShownOrder }): ReactNode {
  const [api, can, { user }, { id, con, status }] = [useApi(), useCan(), useSession(), order];
  const submit = (): Promise<unknown> => api.graphql(SUBMIT, { id });
  const isUnderWay = isInReview(order) || order.resolution === 'approved';
  const mayTakeBack = can('change_orders.update') && (!isUnderWay || can('change_orders.withdraw'));
  const offered = STEPS.filter(
    ({ needs, isForAuthors, applies }) =>
      (can(needs) || (isForAuthors && mayTakeBack && order.authorIds.includes(user.id))) &&
      applies(order, user.id),
  );
  return (
    <>
      {!isUnderWay && (can('change_orders.delete') || (mayTakeBack && order.createdById === user.id)) && (
        <FormDialog
          danger
          label="Discard"
          title={`Discard ${con}`}
          done="The change order is archived."
          submit={() => api.graphql(ARCHIVE, { id })}
        >
          <Text>It is archived, and leaves the lists for good. Its components keep their edits.</Text>
        </FormDialog>
      )}
      {can('change_orders.update') && (status === 'draft' || isInReview(order)) && (
        <EditOrder order={order} />
      )}
      {can('change_orders.submit') && status === 'draft' && (
        <ActionButton primary label="Submit for review" done="The review has begun." act={submit} />
      )}
      {offered.map(({ mutation, label, effect, done, primary, danger }) => (
        <FormDialog
          key={label}
          {...{ label, done, primary, danger }}
          title={`${label}: ${con}`}
          submit={(values) => api.graphql(mutation, { id, note: values.optional('note') })}
        >
          <Text>{effect}</Text>
          <Textarea name="note" label="Note" data-autofocus />
        </FormDialog>
      ))}
      {awaitsVoteOf(order, user.id) && <Votes order={order} />}
    </>
  );
}
