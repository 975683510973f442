import { isDeepStrictEqual } from 'node:util';
import { StartupError } from '@countersign/service';
import type { Api } from '../api/api';
import { type FragmentOf, graphql } from '../api/graphql';
import { type DemoContext, say } from './context';
import * as operations from './operations';

const PART = graphql(`
  fragment ApprovedPart on Component {
    cpn
    name
    revision
  }
`);
const UNDER_REVIEW = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        get(id: $id) {
          fingerprint
          items {
            proposed {
              bom {
                quantity
                component {
                  ...ApprovedPart
                }
              }
            }
          }
        }
      }
    }
  `,
  [PART],
);
const TREE = graphql(
  `
    query ($id: ID!, $version: Int) {
      assemblies {
        tree(id: $id, version: $version) {
          quantity
          component {
            ...ApprovedPart
          }
        }
      }
    }
  `,
  [PART],
);
const RENAME = graphql(`
  mutation ($id: ID!, $name: String!) {
    components {
      update(id: $id, input: { name: $name }) {
        id
      }
    }
  }
`);

type Bom = { quantity: number; component: FragmentOf<typeof PART> | null }[];

interface Cast {
  reviewer: { id: string; client: Api };
  partId: string;
  assemblyId: string;
  decisionId: string;
}

const inWords = (bom: Bom): string =>
  bom
    .map(({ quantity, component }) => `${quantity} × ${component?.name}, revision ${component?.revision}`)
    .join('; ');

async function submit(owner: Api, { reviewer, assemblyId, decisionId }: Cast): Promise<string> {
  const { id } = await owner.graphql(operations.CREATE_ORDER, {
    input: {
      name: 'Release the power supply',
      items: [{ componentId: assemblyId }],
      stages: [{ name: 'Engineering', reviewerIds: [reviewer.id] }],
    },
  });
  await owner.graphql(operations.MARK, {
    id,
    decisionId,
    verdict: 'deviates',
    because: 'it holds the 25 V capacitor',
  });
  await owner.graphql(operations.SUBMIT, { id });
  return id;
}

/** Gives the BOM that the reviewer read. */
async function approve(reviewer: Api, id: string): Promise<Bom> {
  const { fingerprint, items } = await reviewer.graphql(UNDER_REVIEW, { id });
  const bom = items[0]?.proposed?.bom ?? [];
  say(`approved: ${inWords(bom)}`);
  await reviewer.graphql(operations.APPROVE, { id, fingerprint });
  return bom;
}

/** A part is edited between approval and release, and the receiver must still get what was approved. */
export async function releaseAssembly({ owner, receiver, step }: DemoContext, cast: Cast): Promise<void> {
  const id = await step(
    'Draft, mark and submit an order for the power supply',
    ['change_orders.updated', 'change_orders.opened', 'change_orders.stage_transition'],
    () => submit(owner, cast),
  );
  const approved = await step(
    'The reviewer reads its BOM, and approves that fingerprint',
    ['change_orders.stage_reviewer_decision', 'change_orders.stage_transition', 'change_orders.resolution'],
    () => approve(cast.reviewer.client, id),
  );
  await step('After the approval, someone edits the capacitor', ['components.updated'], async () => {
    await owner.graphql(RENAME, { id: cast.partId, name: 'Capacitor 100 µF, 16 V' });
    say(`working copy: ${inWords(await owner.graphql(TREE, { id: cast.assemblyId }))}`);
  });

  let fetched: Bom = [];
  receiver.onRelease = async ({ componentId, revisionValue, version }) => {
    fetched = await owner.graphql(TREE, { id: componentId, version });
    say(`fetched release ${revisionValue}: ${inWords(fetched)}`);
  };
  await step(
    'Release it: the receiver hears of it, and fetches that release’s BOM',
    ['change_orders.released', 'components.released'],
    () => owner.graphql(operations.RELEASE, { id }),
  );
  if (fetched.length === 0 || !isDeepStrictEqual(fetched, approved))
    throw new StartupError('The demo failed: the released BOM is not the approved one.');
  say('It is exactly the BOM that was approved.');
}
