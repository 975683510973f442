import { graphql, type ResultOf } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { DIFFERENCE } from '../ui/differences';

export const ORDER = graphql(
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
          fingerprint
          authorIds
          createdById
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
              isAssembly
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

/** Someone's vote on the stage under review, if they are one of its reviewers. */
export const voteOf = ({ stage, stages }: ShownOrder, userId: string): string | undefined =>
  stages.find(({ id }) => id === stage?.id)?.reviewers.find(({ id }) => id === userId)?.decision;

export const awaitsVoteOf = (order: ShownOrder, userId: string): boolean =>
  order.status === 'open' && voteOf(order, userId) === 'pending';
