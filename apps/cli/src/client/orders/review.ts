import type { Command } from 'commander';
import type { Api } from '../../api/api';
import { graphql } from '../../api/graphql';
import { clientCommand, signedIn } from '../command';
import { findOrder, ORDER, type Order, ORDER_ARGUMENT, printOrder } from './order';

const SUBMIT = graphql(
  `
    mutation ($id: ID!) {
      changeOrders {
        submitForReview(id: $id) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const APPROVE = graphql(
  `
    mutation ($id: ID!, $note: String, $fingerprint: String!) {
      changeOrders {
        approve(id: $id, note: $note, expectedFingerprint: $fingerprint) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const REJECT = graphql(
  `
    mutation ($id: ID!, $note: String, $fingerprint: String!) {
      changeOrders {
        reject(id: $id, note: $note, expectedFingerprint: $fingerprint) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const RETRACT = graphql(
  `
    mutation ($id: ID!, $note: String) {
      changeOrders {
        retractVote(id: $id, note: $note) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const WITHDRAW = graphql(
  `
    mutation ($id: ID!, $note: String) {
      changeOrders {
        withdraw(id: $id, note: $note) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const RESET = graphql(
  `
    mutation ($id: ID!, $note: String) {
      changeOrders {
        reset(id: $id, note: $note) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const RELEASE = graphql(
  `
    mutation ($id: ID!, $note: String) {
      changeOrders {
        release(id: $id, note: $note) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);

const NOTE = ['--note <text>', 'a note for the history'] as const;
const FINGERPRINT = [
  '--fingerprint <fingerprint>',
  'as "orders show" printed it; the vote is refused if the order has changed since',
] as const;

function step<Options extends object = { note?: string }>(
  name: string,
  description: string,
  act: (api: Api, id: string, options: Options) => Promise<Order>,
): Command {
  return clientCommand(name, description)
    .argument(...ORDER_ARGUMENT)
    .action(
      signedIn<Options, [string]>(async ({ session: { api }, output, options }, wanted) =>
        printOrder(output, await act(api, (await findOrder(api, wanted)).id, options)),
      ),
    );
}

const vote = (name: string, description: string, document: typeof APPROVE | typeof REJECT): Command =>
  step<{ note?: string; fingerprint: string }>(name, description, (api, id, { note, fingerprint }) =>
    api.graphql(document, { id, note, fingerprint }),
  )
    .requiredOption(...FINGERPRINT)
    .option(...NOTE);

const noted = (
  name: string,
  description: string,
  document: typeof RETRACT | typeof WITHDRAW | typeof RESET | typeof RELEASE,
): Command =>
  step(name, description, (api, id, { note }) => api.graphql(document, { id, note })).option(...NOTE);

export const REVIEW_STEPS = [
  step('submit', 'start a draft’s review', (api, id) => api.graphql(SUBMIT, { id })),
  vote('approve', 'vote for the stage under review', APPROVE),
  vote('reject', 'vote against the stage under review', REJECT),
  noted('retract', 'take your vote back while its stage is open', RETRACT),
  noted('withdraw', 'end a review without a verdict', WITHDRAW),
  noted('reset', 'make an order a draft again, without its votes', RESET),
  noted('release', 'release an approved order', RELEASE),
];
