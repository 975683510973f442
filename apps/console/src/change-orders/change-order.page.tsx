import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { Comments } from '../comments/comments';
import { OrderGovernance } from '../governance/order-governance';
import { OrderStatus } from '../records/order-link';
import { ReleasedViewNotice } from '../records/released-view-notice';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { Notice } from '../ui/notice';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Pill, Tags } from '../ui/status';
import { Facts, Mono } from '../ui/text';
import { When } from '../ui/when';
import { Impact } from './impact';
import { awaitsVoteOf, type ShownOrder, useOrder } from './order';
import { OrderActions } from './order-actions';
import { OrderHistory } from './order-history';
import { OrderItems } from './order-items';
import { Stages } from './stages';
import { Warnings } from './warnings';

const PROBLEMS = graphql(`
  query ($id: ID!) {
    changeOrders {
      validate(id: $id) {
        message
      }
    }
  }
`);

function SubmissionProblems({ id }: { id: string }): ReactNode {
  const problems = useGraphql(PROBLEMS, { id });
  if (problems.length === 0) return null;
  return (
    <Notice tone="waiting" title="Before it can be submitted">
      {problems.map(({ message }, index) => (
        <Text key={index}>{message}</Text>
      ))}
    </Notice>
  );
}

function Details({ order }: { order: ShownOrder }): ReactNode {
  const { labels, customFields, submittedAt, resolvedAt, releasedAt } = order;
  return (
    <>
      <Panel title="Details">
        <Facts
          of={{
            Number: <Mono>{order.con}</Mono>,
            Fingerprint: (
              <span title={order.fingerprint}>
                <Mono>{order.fingerprint.slice(0, 12)}</Mono>
              </span>
            ),
            Author: order.createdBy?.name,
            Labels: labels.length > 0 && <Tags names={labels.map(({ name }) => name)} />,
            Drafted: <When at={order.createdAt} />,
            Submitted: submittedAt && <When at={submittedAt} />,
            Resolved: resolvedAt && <When at={resolvedAt} />,
            Released: releasedAt && <When at={releasedAt} />,
          }}
        />
      </Panel>
      {customFields.length > 0 && (
        <Panel title="Fields">
          <Facts of={Object.fromEntries(customFields.map(({ name, value }) => [name, value]))} />
        </Panel>
      )}
    </>
  );
}

export function ChangeOrderPage(): ReactNode {
  const [order, can, { user }] = [useOrder(useRecordId()), useCan(), useSession()];
  const { id, isArchived } = order;
  const isDraft = order.status === 'draft' && !isArchived;
  const isPending =
    !isArchived && order.status !== 'closed' && ['pending', 'approved'].includes(order.resolution);
  return (
    <Page
      back="Change orders"
      title={`${order.con} ${order.name}`}
      about={order.description}
      badges={
        <>
          <OrderStatus order={order} />
          {isArchived && <Pill>Archived</Pill>}
          {awaitsVoteOf(order, user.id) && <Pill tone="waiting">Waits for you</Pill>}
        </>
      }
      actions={!isArchived && <OrderActions order={order} />}
    >
      {order.status !== 'closed' && <ReleasedViewNotice />}
      {isDraft && can('change_orders.submit') && <SubmissionProblems id={id} />}
      {isPending && <Warnings id={id} />}
      <Columns
        aside={
          <>
            <Panel flush title="Review">
              <Stages order={order} />
            </Panel>
            <Details order={order} />
          </>
        }
      >
        <OrderItems order={order} />
        {isPending && can('assemblies.read') && (
          <Panel flush title="Affected assemblies">
            <Impact id={id} />
          </Panel>
        )}
        <Panel flush title="Governing decisions">
          <OrderGovernance id={id} mayMark={isDraft && can('change_orders.update')} />
        </Panel>
        <Comments subjectId={id} />
        <Panel flush title="History">
          <OrderHistory order={order} />
        </Panel>
      </Columns>
    </Page>
  );
}
