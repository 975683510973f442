import { graphql, type ResultOf } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { DIFFERENCE } from '../ui/differences';

const ORDER = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        get(id: $id) {
          id
          con
          name
          description
          type
          status
          resolution
          isArchived
          hasFixedStages
          createdAt
          submittedAt
          resolvedAt
          releasedAt
          createdBy {
            name
          }
          labels {
            name
          }
          customFields {
            name
            value
          }
          fieldDefinitions {
            name
            type
            required
            options
          }
          stage {
            id
          }
          stages {
            id
            name
            order
            decisionMethod
            minimumCount
            decision
            hasFixedReviewers
            reviewers {
              id
              decision
              decidedAt
              note
              user {
                name
              }
            }
          }
          items {
            id
            componentId
            action
            proposedRevision
            proposedStatus
            component {
              id
              cpn
              name
            }
          }
          history {
            action
            occurredAt
            note
            stageName
            actor {
              name
            }
            differences {
              ...Difference
            }
          }
        }
      }
    }
  `,
  [DIFFERENCE],
);

export type ShownOrder = ResultOf<typeof ORDER>;
export type ShownStage = ShownOrder['stages'][number];

export const useOrder = (id: string): ShownOrder => useGraphql(ORDER, { id });

export const awaitsVoteOf = ({ status, stage, stages }: ShownOrder, userId: string): boolean =>
  status === 'open' &&
  stages.some(
    ({ id, reviewers }) =>
      id === stage?.id &&
      reviewers.some((reviewer) => reviewer.id === userId && reviewer.decision === 'pending'),
  );
