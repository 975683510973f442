import { FindChangeOrders, FindComponents, Reviewer, Stage, text, User } from '@countersign/contracts';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { person } from '../identity/person';

export const content: GraphqlPart = {
  queries: {
    components: { get: operation(FindComponents, { filter: 'ComponentFilter' }) },
    changeOrders: { get: operation(FindChangeOrders, { filter: 'ChangeOrderFilter' }) },
  },
  extensions: [
    extend(Stage, { decisionState: derived(text(), ({ decision }) => decision) }),
    extend(Reviewer, {
      decisionState: derived(text(), ({ decision }) => decision),
      user: person(({ id }) => id),
    }),
    extend(User, { primaryEmail: derived(text(), ({ email }) => email) }),
  ],
};
