import { CheckCheck, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { OrderTable } from '../change-orders/order-table';
import { DecisionTable } from '../decisions/decision-table';
import { useLibrary } from '../session/library';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { Empty, Nothing } from '../ui/empty';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';

export function MyReviewsPage(): ReactNode {
  const [can, library, { user }] = [useCan(), useLibrary(), useSession()];
  const readsOrders = can('change_orders.read');
  const rulesOnDecisions =
    can('org:decisions:read') && (can('org:decisions:accept') || can('org:decisions:reject'));
  return (
    <Page title="My reviews" about={`What waits for you in ${library.name}.`}>
      {readsOrders && (
        <Panel flush title="Change orders that need your vote">
          <OrderTable
            label="Change orders that need your vote"
            filter={{ awaitingMyReview: true }}
            empty={
              <Empty icon={CheckCheck} title="Nothing needs your vote">
                A change order appears here when its review reaches a stage that names you.
              </Empty>
            }
          />
        </Panel>
      )}
      {rulesOnDecisions && (
        <Panel flush title="Decisions up for review">
          <DecisionTable
            query={{ status: 'PENDING' }}
            empty={<Nothing>No decision waits for a ruling.</Nothing>}
          />
        </Panel>
      )}
      {readsOrders && can('change_orders.create') && (
        <Panel flush title="Your change orders under way">
          <OrderTable
            label="Your change orders"
            filter={{ createdById: user.id, isUnderWay: true }}
            empty={<Nothing>None of yours is in review.</Nothing>}
          />
        </Panel>
      )}
      {!readsOrders && !rulesOnDecisions && (
        <Panel>
          <Empty icon={Lock} title="Your role has no part in reviews">
            The menu lists what you can open in this library.
          </Empty>
        </Panel>
      )}
    </Page>
  );
}
