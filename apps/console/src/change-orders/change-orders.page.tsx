import { Group } from '@mantine/core';
import { GitPullRequestArrow } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangeOrderStatus } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { Empty } from '../ui/empty';
import { ChoiceFilter, SearchFilter, useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { choicesOf } from '../ui/wording';
import { NewOrder } from './order-dialogs';
import { OrderTable } from './order-table';

export function ChangeOrdersPage(): ReactNode {
  const [[search], [status], can] = [
    useParameter('search'),
    useParameter<ChangeOrderStatus>('status'),
    useCan(),
  ];
  const empty =
    search || status ? (
      <Empty icon={GitPullRequestArrow} title="No change order matches">
        Try fewer words, or clear the status.
      </Empty>
    ) : (
      <Empty icon={GitPullRequestArrow} title="No change orders yet">
        A change order takes components through review, and releases them together.
      </Empty>
    );
  return (
    <Page
      title="Change orders"
      about="What is proposed, who has to agree, and what was released."
      actions={can('change_orders.create') && <NewOrder />}
    >
      <Group gap="xs">
        <SearchFilter label="Search change orders" />
        <ChoiceFilter
          name="status"
          label="Status"
          any="Any status"
          choices={choicesOf(['draft', 'open', 'on_hold', 'resolved', 'closed'])}
        />
      </Group>
      <Panel flush>
        <OrderTable label="Change orders" filter={{ search, status, newestFirst: true }} empty={empty} />
      </Panel>
    </Page>
  );
}
