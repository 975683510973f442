import type { ChangeOrderType } from '@countersign/api-types';
import { Option } from 'commander';
import type { Api } from '../../api/api';
import { graphql } from '../../api/graphql';
import { note } from '../../terminal/output';
import { clientCommand, commaList, examples, signedIn, upperCase } from '../command';
import { findComponent } from '../hardware/find';
import { pick } from '../session';
import { findOrder, ORDER, type Order, ORDER_ARGUMENT, printOrder } from './order';

const CREATE = graphql(
  `
    mutation ($input: CreateChangeOrderInput!) {
      changeOrders {
        create(input: $input) {
          ...Order
        }
      }
    }
  `,
  [ORDER],
);
const ADD_PARTS = graphql(
  `
    mutation ($id: ID!) {
      changeOrders {
        addUnreleasedParts(id: $id) {
          changeOrder {
            ...Order
          }
          added {
            componentId
          }
          skipped {
            skipReason
            underReviewIn
            component {
              cpn
            }
          }
        }
      }
    }
  `,
  [ORDER],
);
const TEMPLATES = graphql(`
  {
    changeOrderTemplates {
      findAll {
        id
        name
      }
    }
  }
`);

async function addUnreleasedParts(api: Api, { id }: Order): Promise<Order> {
  const { changeOrder, added, skipped } = await api.graphql(ADD_PARTS, { id });
  note(`Parts added: ${added.length}.`);
  for (const { component, skipReason, underReviewIn } of skipped)
    if (skipReason !== 'already_an_item')
      note(
        `${component?.cpn} is left out: it is ${underReviewIn ? `under review in ${underReviewIn}` : 'obsolete'}.`,
      );
  return changeOrder;
}

interface Draft {
  release?: string[];
  obsolete?: string[];
  withParts?: boolean;
  reviewers?: string[];
  template?: string;
  type?: Lowercase<ChangeOrderType>;
  description?: string;
}

export const create = clientCommand('create', 'draft a change order')
  .argument('<name>')
  .option('--release <components>', 'part numbers or ids, separated by commas', commaList)
  .option('--obsolete <components>', 'the same, for those to make obsolete', commaList)
  .option('--with-parts', 'add their unreleased and modified parts, at every level')
  .option('--reviewers <users>', 'e-mail addresses or ids, for one stage that all must approve', commaList)
  .addOption(
    new Option('--template <template>', 'its name or id, in place of reviewers').conflicts('reviewers'),
  )
  .addOption(new Option('--type <type>', 'the template’s, or eco, by default').choices(['eco', 'mco', 'dco']))
  .option('--description <text>', 'why')
  .addHelpText(
    'after',
    examples('orders create "First build" --release ASM-000001 --with-parts --reviewers kim@example.com'),
  )
  .action(
    signedIn<Draft, [string]>(async ({ session, output, options }, name) => {
      const [api, { reviewers, template, type, description }] = [await session.inLibrary(), options];
      const items = [];
      for (const action of ['release', 'obsolete'] as const)
        for (const wanted of options[action] ?? [])
          items.push({ action, componentId: (await findComponent(api, wanted)).id });
      const reviewerIds = reviewers && (await Promise.all(reviewers.map((user) => session.userIdOf(user))));
      const templateId =
        template && pick('template', template, await api.graphql(TEMPLATES), (each) => each.name).id;
      const stages = reviewerIds && [{ name: 'Review', reviewerIds }];
      const order = await api.graphql(CREATE, {
        input: { name, description, items, stages, templateId, type: type && upperCase(type) },
      });
      if (!options.withParts) return printOrder(output, order);
      note(`${order.con} is drafted.`);
      printOrder(output, await addUnreleasedParts(api, order));
    }),
  );

export const addParts = clientCommand(
  'add-parts',
  'add the unreleased and modified parts of a draft’s assemblies',
)
  .argument(...ORDER_ARGUMENT)
  .action(
    signedIn<object, [string]>(async ({ session: { api }, output }, wanted) =>
      printOrder(output, await addUnreleasedParts(api, await findOrder(api, wanted))),
    ),
  );
