import type { Column } from '../../terminal/table';
import { clientCommand, group, signedIn, wholeNumber } from '../command';
import { addParts, create } from './drafting';
import { listOrders, type Order, statusOf } from './order';
import { REVIEW_STEPS } from './review';
import { show } from './show';

const COLUMNS: Column<Order>[] = [
  { title: 'number', cell: ({ con }) => con },
  { title: 'status', cell: statusOf },
  { title: 'name', cell: ({ name }) => name, shrinks: true },
];

const list = clientCommand('list', 'list change orders, newest first')
  .option('--mine', 'only those that wait for your vote')
  .option('--limit <count>', 'how many to list; all by default', wholeNumber)
  .action(
    signedIn<{ mine?: boolean; limit?: number }>(async ({ session, output, options: { mine, limit } }) => {
      const found = await listOrders(session.api, { awaitingMyReview: mine, newestFirst: true }, limit);
      output.list(found, COLUMNS, 'No change orders.');
    }),
  );

export const orders = group('orders', 'take change orders from draft to release', [
  list,
  show,
  create,
  addParts,
  ...REVIEW_STEPS,
]);
